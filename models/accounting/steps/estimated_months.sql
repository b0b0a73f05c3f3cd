-- One row per account and month in which it has inputs.
with months as (
    select
        customer_id,
        month,
        max(date) as last_day
    from {{ ref('activity_days') }} as days
    where {{ in_months_of_scope('month') }} and {{ of_chosen_account('days') }}
    group by customer_id, month
),

-- A month-to-date bill is of some days only, and one that was cut short of some lines. Neither measures a month.
bills as (
    select distinct
        customer_id,
        month
    from {{ ref('billed_lines') }}
    where not is_preliminary and is_cut_short is not true
)

select
    months.*,
    max(case when bills.month < months.month then bills.month end) as last_bill_month,
    coalesce(bool_or(bills.month = months.month), false) as is_billed
from months
left join bills on months.customer_id = bills.customer_id
group by months.customer_id, months.month, months.last_day
-- The last bill is scaled by its month's load.
having last_bill_month is null or last_bill_month not in (select waiting.month from {{ ref('waiting_months') }} as waiting)
