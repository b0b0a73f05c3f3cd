-- One row per account, day and market in which its physical deals are positions. Deals run ahead of meter data, so
-- they count only on days with other positions, which may be a row of 0. PJM's own list of positions has them already.
with deal_days as (
    select distinct
        date,
        customer_code
    from {{ ref('deals') }}
),

position_days as (
    select
        accounts.customer_id,
        positions.date,
        bool_or(positions.market = 'DA' and files.is_from_statement) as is_da_from_pjm,
        bool_or(positions.market = 'RT' and files.is_from_statement) as is_rt_from_pjm
    from {{ ref('positions') }} as positions
    inner join deal_days on positions.date = deal_days.date and positions.customer_code = deal_days.customer_code
    inner join {{ ref('stg_accounts') }} as accounts on positions.customer_code = accounts.account_key
    left join {{ source('store', 'files') }} as files on positions.file_id = files.file_id
    group by accounts.customer_id, positions.date
),

markets as (
    select
        customer_id,
        date,
        unnest(['DA', 'RT']) as market,
        unnest([is_da_from_pjm, is_rt_from_pjm]) as is_from_pjm
    from position_days
)

select
    customer_id,
    date,
    market
from markets
where is_from_pjm is not true
