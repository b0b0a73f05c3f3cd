-- One row per amount other than 0 under a line of the bill, in the version that was billed or the one that stands.
-- Each is rounded to cents before any sum: only so do Schedule 9's lines come out as billed.
select
    days.customer_id,
    days.bill_month as month,
    amounts.line_item,
    case when amounts.is_adjustment then days.date end as source_month,
    days.report,
    days.title,
    days.date,
    days.version,
    days.is_billed,
    days.is_standing,
    days.file_id,
    days.day_id,
    amounts.line,
    amounts.column_number,
    amounts.stands_for,
    try_cast(round(amounts.amount, 2) as decimal(22, 2)) as amount
from {{ shared_step('statement_coverage') }} as days
inner join {{ ref('statement_amounts') }} as amounts on days.day_id = amounts.day_id
where
    (days.is_billed or days.is_standing)
    and {{ in_scope('days.bill_month') }}
    and {{ of_chosen_account('days') }}
    and amounts.amount is distinct from 0
