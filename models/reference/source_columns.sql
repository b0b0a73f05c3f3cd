-- One row per known report and column of line_item_sources. Where a row's text decides, each pattern has its line item.
with known as (
    -- Without these, the rows of a report that bills earlier days would land on the wrong bill or line.
    select
        title,
        last_day,
        list_intersect(
            column_numbers,
            ['4000.43', '4001.04', case when list_has_any(column_numbers, ['4000.04', '4000.05']) then '4000.03' end]
        ) as dating_columns
    from {{ ref('known_reports') }}
)

select
    sources.title,
    column_number,
    named_in,
    by_column,
    stands_for,
    any_value(dating_columns) as dating_columns,
    any_value(known.last_day) as last_day,
    list(line_item order by line_item) as line_items,
    list(pattern order by line_item) as patterns
from {{ ref('line_item_sources') }} as sources
inner join known on sources.title = known.title
group by sources.title, column_number, named_in, by_column, stands_for
