-- One row per row of any stored statement and amount in it that goes to a line item.
-- An adjustment has the month that it corrects. The amount is NULL where its cell is no number.
select
    stored.statement_id,
    stored.day_id,
    stored.line,
    sources.place,
    sources.column_number,
    sources.stands_for,
    sources.is_reading,
    sources.named_at is not null as is_adjustment,
    coalesce(sources.line_item, try_cast(stored.numbers[sources.named_at] as integer)) as line_item,
    stored.numbers[sources.place] as amount
from {{ source('store', 'statement_rows') }} as stored
inner join {{ ref('statement_sources') }} as sources on stored.statement_id = sources.statement_id
where
    case
        when sources.pattern is null then true
        else
            regexp_matches(stored.texts[sources.by_at], sources.pattern, 'i')
            and not coalesce(regexp_matches(stored.texts[sources.by_at], sources.unless, 'i'), false)
    end
