-- One row per day of a statement and column that a rule of the user's sends to a line item. 0 is none.
select
    days.statement_id,
    days.day_id,
    rules.column_number,
    arg_max(rules.line_item, coalesce(rules.start_date, date '1900-01-01')) as line_item
from {{ ref('rules') }} as rules
inner join {{ source('store', 'statements') }} as statements on upper(rules.report) = upper(statements.report)
inner join {{ source('store', 'statement_days') }} as days on statements.statement_id = days.statement_id
where
    rules.line_item is not null
    and statements.title not in (select reports.title from {{ ref('reports') }} as reports)
    and days.date between coalesce(rules.start_date, days.date) and coalesce(rules.end_date, days.date)
group by days.statement_id, days.day_id, rules.column_number
