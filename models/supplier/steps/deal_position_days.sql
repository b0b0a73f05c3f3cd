-- One row per account, day and market in which its physical deals are positions. Deals run ahead of meter data, so
-- they count only on days with other positions, which may be a row of 0. PJM's own list of positions has them already.
with deal_days as (
    select distinct
        date,
        customer_code
    from {{ ref('deals') }}
),

position_days as (
    select distinct
        positions.customer_code,
        positions.date
    from {{ ref('positions') }} as positions
    inner join deal_days on positions.date = deal_days.date and positions.customer_code = deal_days.customer_code
),

markets as (
    select
        *,
        unnest(['DA', 'RT']) as market
    from position_days
)

select
    accounts.customer_id,
    markets.date,
    markets.market
from markets
inner join {{ ref('stg_accounts') }} as accounts on markets.customer_code = accounts.account_key
anti join {{ ref('stated_position_days') }} as stated on {{ same('customer_code, date, market', 'markets', 'stated') }}
