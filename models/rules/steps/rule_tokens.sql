-- One row per token of a rule's `when` and of its formula, and one for the end of each. The text is never run.
{% set marks = {
    '+': '+', '-': '-', '*': '*', 'x': '*', '/': '/', '=': '=', '==': '=', '<>': '<>', '!=': '<>', '≠': '<>', '<': '<',
    '<=': '<=', '≤': '<=', '>': '>', '>=': '>=', '≥': '>=', 'and': 'and', 'or': 'or', ',': ',', '(': '(', '[': '(',
    '{': '(', ')': ')', ']': ')', '}': ')', 'min': 'min', 'max': 'max', 'abs': 'abs',
} %}

with parts as (
    select
        rule_id,
        unnest(['when', 'formula']) as part,
        unnest([applies_when, case when says = 'formula' and not is_off then formula else '0' end]) as typed
    from {{ ref('rule_list') }}
    where says <> 'line_item' and model is null
),

-- Word has its own dashes, quotes and signs. A formula may begin with its column, or with a spreadsheet's ' or =.
texts as (
    select
        rule_id,
        part,
        translate(
            left(typed, 2001), '×∗·÷–—−‑‘’“”' || chr(160) || chr(9) || chr(10) || chr(13), '***/----''''""    '
        ) as text,
        case
            when part = 'when' then ''
            else regexp_extract(text, {{ quoted("^'?(?:\\s*(?:" ~ column_pattern() ~ ")?\\s*=)?") }})
        end as lead_in
    from parts
    where typed is not null
),

lists as (
    select
        *,
        substr(text, length(lead_in) + 1) as body,
        list_append(case
            when part = 'when' then regexp_extract_all(body, {{ token_pattern(true) }})
            else regexp_extract_all(body, {{ token_pattern(false) }})
        end, '') as tokens
    from texts
),

tokens as (
    select
        rule_id,
        part,
        lead_in,
        unnest(tokens) as token,
        generate_subscripts(tokens, 1) as turn
    from lists
),

placed as (
    select
        *,
        (length(lead_in) + 1 - length(token) + sum(length(token)) over (partition by rule_id, part order by turn))
        ::integer as place
    from tokens
),

named as (
    select
        * exclude (turn),
        case lower(trim(token))
            {% for typed, mark in marks.items() %}
                when '{{ typed }}' then '{{ mark }}'
            {% endfor %}
        end as mark,
        case
            when token = '' then 'end'
            when mark in ('min', 'max', 'abs') then 'function'
            when mark in ('(', ')') then mark
            when mark is not null then 'operator'
            when regexp_full_match(token, {{ quoted(column_pattern()) }}) then 'column'
            when regexp_full_match(token, '[0-9.]*[0-9][0-9.]*') then 'number'
            when part = 'when' and regexp_full_match(token, {{ quoted("'.*'|\".*\"|\\pL.*") }}) then 'text'
            else 'other'
        end as kind,
        case
            when kind = 'column'
                then regexp_replace(regexp_extract(token, '({{ column_number_pattern() }})\s*.$', 1), '(\.\d)$', '\10')
        end as column_number
    from placed
    where not regexp_full_match(token, '\s+')
)

select
    *,
    coalesce(lag(kind) over in_order in ('column', 'number', 'text', ')'), false) as follows_value,
    lag(mark) over in_order as mark_before,
    lag(column_number, 2) over in_order as compared_column,
    lag(mark, 3, '(') over in_order as mark_before_comparison,
    lead(coalesce(mark, kind)) over in_order as next_mark,
    -- A bracket is on the level of what it holds.
    (sum(case kind when '(' then 1 when ')' then -1 else 0 end) over in_order + (kind = ')')::integer)::integer as level
from named
window in_order as (partition by rule_id, part order by place)
