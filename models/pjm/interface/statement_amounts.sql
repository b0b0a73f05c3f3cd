-- One row per row of any stored statement and amount in it that goes to a line item. It is NULL if it is no number.
with taught as (
    select
        day_id,
        column_number,
        line_item as taught_item
    from {{ ref('taught_line_items') }}
)

select
    stored.statement_id,
    stored.day_id,
    stored.line,
    sources.place,
    sources.column_number,
    sources.stands_for,
    sources.named_at is not null as is_adjustment,
    case
        when taught.taught_item is not null then nullif(taught.taught_item, 0)
        when sources.named_at is not null then try_cast(stored.numbers[sources.named_at] as integer)
        when sources.patterns is null then sources.usual_line_items[1]
        else sources.usual_line_items[
            list_position(sources.patterns, {{ first_pattern('stored.texts[sources.by_at]') }})
        ]
    end as line_item,
    stored.numbers[sources.place] as amount
from {{ source('store', 'statement_rows') }} as stored
inner join {{ ref('statement_sources') }} as sources on stored.statement_id = sources.statement_id
left join taught on stored.day_id = taught.day_id and sources.column_number = taught.column_number
where line_item is not null
