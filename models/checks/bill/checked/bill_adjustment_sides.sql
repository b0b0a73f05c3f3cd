-- One row per bill, line item, earlier month that it adjusts, report and version of that month: the sum of its rows.
select
    sides.customer_id,
    sides.month,
    amounts.line_item,
    sides.source_month,
    days.report,
    days.version,
    sides.direction,
    min(days.listed_on) as first_day,
    max(days.listed_on) as last_day,
    count(distinct row(amounts.day_id, amounts.line)) as row_count,
    {{ cents('sum(round(amounts.amount, 2))') }} as amount
from {{ ref('bill_restated_days') }} as sides
inner join {{ ref('statement_coverage') }} as days on sides.day_id = days.day_id
inner join {{ ref('statement_amounts') }} as amounts on sides.day_id = amounts.day_id
where amounts.stands_for is null and not amounts.is_adjustment and amounts.amount <> 0
group by all
