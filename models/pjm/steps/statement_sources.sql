-- One row per statement and column that goes to a line item. With `patterns` or named_at, each row's cells say which.
with columns as (
    select
        *,
        case when hour_ending is null then column_number else 'hours' end as source_column,
        -- PJM's numbering serves for a column that is new to msrs. One that a known report bills would count twice.
        case
            when column_number not in (select sources.column_number from {{ ref('source_columns') }} as sources)
                then {{ line_item_by_number('column_number') }}
        end as numbered_line_item
    from {{ ref('statement_columns') }}
)

select
    columns.statement_id,
    columns.title,
    columns.place,
    columns.column_number,
    columns.source_column,
    sources.title is not null as is_known,
    coalesce(sources.line_items, [columns.numbered_line_item]) as line_items,
    case when sources.by_column is not null then sources.patterns end as patterns,
    sources.stands_for,
    list_position(columns.column_numbers, sources.by_column) as by_at,
    list_position(columns.column_numbers, sources.named_in) as named_at
from columns
left join {{ ref('source_columns') }} as sources
    on columns.title = sources.title and columns.source_column = sources.column_number
where
    coalesce(sources.line_items[1], columns.numbered_line_item, named_at) is not null
    and (sources.by_column is null or by_at is not null)
    and (columns.hour_ending is null or columns.has_every_hour or not is_known)
    and coalesce(list_has_all(columns.column_numbers, sources.dating_columns), true)
