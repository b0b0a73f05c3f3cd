-- One row per account and day through which a month is estimated, with the bills that it has to go by.
with months as (
    select * from {{ ref('estimate_days') }} as days
    where {{ in_months_of_scope('month') }} and {{ of_chosen_account('days') }}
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
    max(case when bills.month < months.month and months.has_inputs then bills.month end) as last_bill_month,
    coalesce(bool_or(bills.month = months.month), false) as is_billed
from months
left join bills on months.customer_id = bills.customer_id
group by months.customer_id, months.month, months.last_day, months.has_inputs, months.is_latest, months.ends_a_week
