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
    days.statement_id,
    days.day_id,
    amounts.line,
    amounts.column_number,
    amounts.stands_for,
    amounts.is_unit_part,
    amounts.share,
    try_cast(round(amounts.amount, 2) as decimal(22, 2)) as amount
from {{ ref('statement_coverage') }} as days
inner join {{ ref('statement_amounts') }} as amounts on days.day_id = amounts.day_id
inner join {{ ref('bill_headers') }} as bills on days.customer_id = bills.customer_id and days.bill_month = bills.month
where
    (days.is_billed or days.is_standing)
    and (bills.kind <> 'weekly' or days.date <= bills.last_day)
    and amounts.amount is distinct from 0
