-- One row per row of any stored statement and amount in it that goes to a line item. It is NULL if it is no number.
-- A unit's row shows the whole unit, and counts by the account's `share`.
-- Its amount is after that share, unless it is only a part of a summary.
with taught as (
    select
        day_id,
        column_number,
        line_item as taught_item,
        stands_for
    from {{ ref('taught_line_items') }}
)

select
    stored.statement_id,
    stored.day_id,
    stored.line,
    sources.place,
    sources.column_number,
    case when sources.is_by_unit and taught.day_id is not null then taught.stands_for else sources.stands_for end
        as stands_for,
    sources.is_by_unit
    and case when taught.day_id is null then sources.stands_for else taught.stands_for end is not null as is_unit_part,
    case
        when not sources.is_by_unit then 1
        else coalesce({{ ownership_share('stored', 'sources.share_at') }}, case when not is_unit_part then 1 end)
    end::decimal(10, 9) as share,
    sources.named_at is not null as is_adjustment,
    case
        when taught.taught_item is not null then nullif(taught.taught_item, 0)
        when sources.named_at is not null then try_cast(stored.numbers[sources.named_at] as integer)
        when sources.patterns is null then sources.usual_line_items[1]
        else sources.usual_line_items[
            list_position(sources.patterns, {{ first_pattern('stored.texts[sources.by_at]', 'sources.by_column') }})
        ]
    end as line_item,
    case
        when share = 1 or is_unit_part then stored.numbers[sources.place]
        else (try_cast(stored.numbers[sources.place] as decimal(26, 13)) * share)::decimal(38, 13)
    end as amount
from {{ source('store', 'statement_rows') }} as stored
inner join {{ ref('statement_sources') }} as sources on stored.statement_id = sources.statement_id
left join taught on stored.day_id = taught.day_id and sources.column_number = taught.column_number
where line_item is not null
