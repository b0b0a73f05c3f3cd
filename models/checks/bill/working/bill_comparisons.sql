-- One row per amount that we calculate or reprice, against the statements as billed, on the days that a bill settles.
select
    amounts.* exclude (is_billed, operands),
    bills.last_day - bills.month + 1 as bill_days
from {{ ref('reconciliation_amounts') }} as amounts
inner join {{ ref('bill_headers') }} as bills
    on amounts.customer_id = bills.customer_id and amounts.month = bills.month
where amounts.is_billed and (amounts.date <= bills.last_day or (amounts.pjm <> 0 and not bills.is_preliminary))
