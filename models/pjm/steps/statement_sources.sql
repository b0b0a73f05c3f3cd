-- One row per statement, column and line item that the column may go to. A row's own cells decide where `pattern`
-- or named_at is given.
with columns as (
    select * from {{ ref('statement_columns') }}
),

sources as (
    select * from {{ ref('line_item_sources') }}
)

select
    columns.statement_id,
    columns.place,
    columns.column_number,
    sources.column_number as source_column,
    sources.* exclude (column_number, named_in, by_column, is_required),
    list_position(statements.column_numbers, sources.by_column) as by_at,
    list_position(statements.column_numbers, sources.named_in) as named_at,
    true as is_known
from columns
inner join {{ source('store', 'statements') }} as statements on columns.statement_id = statements.statement_id
inner join sources
    on
        columns.title = sources.title
        and case when columns.hour_ending is null then columns.column_number else 'hours' end = sources.column_number
where sources.line_item is not null or sources.named_in is not null

union all by name

-- PJM's numbering serves for a column that msrs has never seen. One that a known report bills would count twice.
select
    columns.statement_id,
    columns.place,
    columns.column_number,
    columns.column_number as source_column,
    columns.report,
    columns.title,
    {{ line_item_by_number('columns.column_number') }} as line_item,
    false as is_reading,
    false as is_known
from columns
anti join sources on columns.column_number = sources.column_number
where {{ line_item_by_number('columns.column_number') }} is not null
