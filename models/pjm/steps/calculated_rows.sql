-- One row per row of a statement whose report msrs calculates, with its cells in the order of our own columns.
-- A column that the statement lacks is NULL in both lists.
with layouts as (
    select
        statements.statement_id,
        statements.title,
        list(coalesce(list_position(statements.column_numbers, columns.number), 0) order by columns.position) as places
    from {{ source('store', 'statements') }} as statements
    inner join {{ ref('reports') }} as reports on statements.title = reports.title
    inner join {{ ref('report_columns') }} as columns on reports.view = columns.view
    where statements.is_keyed
    group by statements.statement_id, statements.title
)

select
    days.*,
    layouts.title,
    stored.* exclude (statement_id, day_id, texts, numbers),
    list_select(stored.texts, layouts.places) as texts,
    list_select(stored.numbers, layouts.places) as numbers
from layouts
inner join {{ source('store', 'statement_days') }} as days on layouts.statement_id = days.statement_id
inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
