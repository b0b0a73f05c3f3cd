-- One row per account and month in scope whose load reconciliation is of only some days of the earlier month.
with days as (
    select
        *,
        count(*) over (partition by customer_id, month) as day_count
    from {{ ref('daily_final_loads') }}
)

select distinct
    days.customer_id,
    accounts.customer_code,
    strftime(days.billing_month, '%Y-%m') as month,
    days.day_count || ' of the ' || day(last_day(days.month)) || ' days of ' || strftime(days.month, '%Y-%m') as days
from days
inner join {{ ref('stg_accounts') }} as accounts on days.customer_id = accounts.customer_id
where days.day_count < day(last_day(days.month)) and {{ is_chosen('days', 'billing_month') }}
