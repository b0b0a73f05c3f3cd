-- One row per row of any stored statement and amount in it that goes to a line item. It is NULL if it is no number.
select
    stored.statement_id,
    stored.day_id,
    stored.line,
    sources.place,
    sources.column_number,
    sources.stands_for,
    sources.named_at is not null as is_adjustment,
    case
        when sources.named_at is not null then try_cast(stored.numbers[sources.named_at] as integer)
        when sources.patterns is null then sources.line_items[1]
        else sources.line_items[list_position(sources.patterns, {{ first_pattern('stored.texts[sources.by_at]') }})]
    end as line_item,
    stored.numbers[sources.place] as amount,
    stored.texts
from {{ source('store', 'statement_rows') }} as stored
inner join {{ ref('statement_sources') }} as sources on stored.statement_id = sources.statement_id
where line_item is not null
