-- One row per account and day with final loads. A day that no statement has goes with the others of its month.
with days as (
    select distinct
        accounts.customer_id,
        loads.date
    from {{ ref('final_loads') }} as loads
    inner join {{ ref('stg_accounts') }} as accounts on loads.customer_code = accounts.account_key
)

select
    days.customer_id,
    days.date,
    coalesce(
        min(case when reconciled.date = days.date then reconciled.bill_month end),
        min(reconciled.bill_month),
        ({{ month_of('days.date') }} + interval 2 month)::date
    ) as billing_month
from days
left join {{ ref('reconciled_days') }} as reconciled
    on days.customer_id = reconciled.customer_id and {{ month_of('days.date') }} = {{ month_of('reconciled.date') }}
group by days.customer_id, days.date
