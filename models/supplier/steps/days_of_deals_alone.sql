-- One row per account and day of its physical deals, for an account that has no positions at all.
with days as (
    select distinct
        customer_id,
        upper(customer_code) as account_key,
        date
    from {{ ref('stg_deals') }}
    where not is_financial
),

with_positions as (
    select distinct positions.customer_code from {{ ref('positions') }} as positions
    where positions.customer_code in (select days.account_key from days)
)

select
    days.customer_id,
    days.date
from days
left join with_positions on days.account_key = with_positions.customer_code
where with_positions.customer_code is null
