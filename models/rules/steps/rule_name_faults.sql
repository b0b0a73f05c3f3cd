-- One row per rule in which the name before a column's number may hide an operand: Loss Factor x Load (1399.11).
-- A name's own words, as in Load plus Exports, can be told from arithmetic only by a statement that has that name.
{% set arithmetic = quoted(
    '\\b(?:x|times|plus|minus|less|divided|multiplied|added|subtracted|over|twice|half|squared|negative'
    ~ '|net of|percent of)(?:\\b|\\d)|% of\\b'
) %}
{# Its words of arithmetic, and its letters and digits but for a unit in brackets. #}
{% set bare %}(
    regexp_extract_all(lower(NAME), {{ arithmetic }}),
    regexp_replace(lower(NAME), '\([^()]*\)|[^\pL\pN]', '', 'g')
){% endset %}

with columns as (
    select
        rule_id,
        part,
        place,
        token
    from {{ ref('rule_tokens') }}
    where kind = 'column'

    union

    select
        rule_id,
        part,
        1 as place,
        trim(lead_in, '''= ') as token
    from {{ ref('rule_tokens') }}
),

names as (
    select
        *,
        trim(regexp_extract(token, '^(.*)\([^()]*\)$', 1)) as name,
        regexp_replace(regexp_extract(token, '({{ column_number_pattern() }})\s*\)$', 1), '(\.\d)$', '\10')
            as column_number
    from columns
),

suspects as (
    select
        names.*,
        rules.report_key,
        regexp_matches(lower(names.name), {{ arithmetic }})
        -- In brackets these belong to a unit, such as $/MW per day.
        or regexp_matches(regexp_replace(lower(names.name), '\([^()]*\)', '', 'g'), '\bper\b|/') as has_word,
        -- Many names have a hyphen. It is a minus only if all of the statement's name comes after it.
        regexp_extract(names.name, '-(.*)', 1) as after_hyphen
    from names
    inner join {{ ref('rule_list') }} as rules on names.rule_id = rules.rule_id
    where has_word or after_hyphen <> ''
),

stated as (
    select * from {{ ref('ruled_columns') }}
)

select
    suspects.rule_id,
    suspects.part || ', character ' || suspects.place || ': found "' || left(suspects.token, 120)
    || '", whose name holds a word of arithmetic'
    || coalesce(' and is not the statement''s, "' || min(stated.column_name) || '"', '')
    || '. Give each operand its number, and write this column as [' || suspects.column_number || ']' as problem
from suspects
left join stated on suspects.report_key = stated.report_key and suspects.column_number = stated.column_number
group by suspects.rule_id, suspects.part, suspects.place, suspects.token, suspects.column_number
having
    bool_or({{ bare | replace('NAME', 'suspects.name') }} = {{ bare | replace('NAME', 'stated.column_name') }})
    is not true
    and bool_or(
        suspects.has_word
        or {{ bare | replace('NAME', 'suspects.after_hyphen') }} = {{ bare | replace('NAME', 'stated.column_name') }}
    )
qualify row_number() over (partition by suspects.rule_id order by suspects.part desc, suspects.place asc) = 1
