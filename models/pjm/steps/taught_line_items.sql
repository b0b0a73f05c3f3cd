-- One row per day of a statement and column that a rule of the user's sends to a line item. 0 is none.
-- Where an account's summary bills that line on the day, a report by unit only shows its parts.
with taught as (
    select
        days.statement_id,
        days.day_id,
        days.customer_id,
        days.date,
        rules.column_number,
        bool_or(list_contains(statements.column_numbers, '4000.63')) as is_by_unit,
        arg_max(rules.line_item, coalesce(rules.start_date, date '1900-01-01')) as line_item
    from {{ ref('rules') }} as rules
    inner join {{ source('store', 'statements') }} as statements on upper(rules.report) = upper(statements.report)
    inner join {{ source('store', 'statement_days') }} as days on statements.statement_id = days.statement_id
    where
        rules.line_item is not null
        and statements.title not in (select reports.title from {{ ref('reports') }} as reports)
        and days.date between coalesce(rules.start_date, days.date) and coalesce(rules.end_date, days.date)
    group by days.statement_id, days.day_id, days.customer_id, days.date, rules.column_number
),

summarized as (
    select distinct
        days.customer_id,
        days.date,
        {{ line_item_by_number('columns.column_number') }} as line_item
    from {{ ref('statement_columns') }} as columns
    inner join {{ source('store', 'statement_days') }} as days on columns.statement_id = days.statement_id
    where columns.column_number like '2___.0_' and not list_contains(columns.column_numbers, '4000.63')
)

select
    taught.statement_id,
    taught.day_id,
    taught.column_number,
    taught.line_item,
    summarized.line_item::varchar as stands_for
from taught
left join summarized on taught.is_by_unit and {{ same('customer_id, date, line_item', 'taught', 'summarized') }}
