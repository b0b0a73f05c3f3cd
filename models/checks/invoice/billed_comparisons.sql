-- One row per amount that we calculate or reprice, against the statements as billed, on the days that a bill settles.
select
    amounts.* exclude (is_compared, is_billed, bill_month),
    bills.month,
    bills.last_day - bills.month + 1 as bill_days
from {{ ref('compared_amounts') }} as amounts
inner join {{ shared_step('checked_bills') }} as bills
    on amounts.customer_id = bills.customer_id and amounts.bill_month = bills.month
where amounts.is_billed and (amounts.date <= bills.last_day or (amounts.pjm <> 0 and not bills.is_preliminary))
