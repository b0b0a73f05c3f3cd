-- One row per known report and column of line_item_sources. Where a row's text decides, each pattern has its line item.
select
    title,
    column_number,
    named_in,
    by_column,
    stands_for,
    list(line_item order by line_item) as line_items,
    list(pattern order by line_item) as patterns
from {{ ref('line_item_sources') }}
group by title, column_number, named_in, by_column, stands_for
