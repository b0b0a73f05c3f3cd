-- One row per statement and column that goes to a line item. With `patterns` or named_at, each row's cells say which.
with known_columns as (
    select
        column_number,
        max(coalesce(last_day, date '2999-12-31')) as billed_until
    from {{ ref('source_columns') }}
    group by column_number
),

columns as (
    select
        stated.*,
        case when hour_ending is null then stated.column_number else 'hours' end as source_column,
        -- PJM's numbering serves for a column that is new to msrs. One that a known report bills would count twice,
        -- unless that report has ended.
        case
            when coalesce(start_date, date '1900-01-01') > coalesce(billed_until, date '1899-12-31')
                then {{ line_item_by_number('stated.column_number') }}
        end as numbered_line_item
    from {{ ref('statement_columns') }} as stated
    left join known_columns on stated.column_number = known_columns.column_number
),

taught as (
    select
        days.statement_id,
        days.column_number,
        coalesce(list(distinct days.line_item) filter (days.line_item <> 0), []) as line_items,
        count(*) = (
            select count(*) from {{ source('store', 'statement_days') }} as stored
            where stored.statement_id = days.statement_id
        ) as has_every_day
    from {{ ref('taught_line_items') }} as days
    group by days.statement_id, days.column_number
)

select
    columns.statement_id,
    columns.title,
    columns.place,
    columns.column_number,
    columns.source_column,
    sources.title is not null as is_known,
    coalesce(sources.line_items, [columns.numbered_line_item]) as usual_line_items,
    case
        when taught.line_items is null then usual_line_items
        when taught.has_every_day then taught.line_items
        else list_distinct(usual_line_items || taught.line_items)
    end as line_items,
    taught.line_items is not null as is_taught,
    case when sources.by_column is not null then sources.patterns end as patterns,
    sources.stands_for,
    list_contains(columns.column_numbers, '4000.63') as is_by_unit,
    {{ share_place('columns.column_numbers') }} as share_at,
    sources.by_column,
    list_position(columns.column_numbers, sources.by_column) as by_at,
    list_position(columns.column_numbers, sources.named_in) as named_at
from columns
left join {{ ref('source_columns') }} as sources
    on columns.title = sources.title and columns.source_column = sources.column_number
left join taught on columns.statement_id = taught.statement_id and columns.column_number = taught.column_number
where
    coalesce(taught.line_items[1], case when taught.has_every_day is not true then usual_line_items[1] end, named_at)
    is not null
    and (sources.by_column is null or by_at is not null)
    and (columns.hour_ending is null or columns.has_every_hour or not is_known)
    and coalesce(list_has_all(columns.column_numbers, sources.dating_columns), true)
