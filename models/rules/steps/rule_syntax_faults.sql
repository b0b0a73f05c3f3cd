-- One row per rule whose text cannot be read, with its first fault.
with tokens as (
    select
        *,
        is_binary and binding % 10 = 4 as is_comparison,
        kind = 'end' or (is_binary and mark in ('and', 'or')) as ends_comparison,
        count(case when ends_comparison then 1 end) over (partition by rule_id, part order by place desc) as comparison
    from {{ ref('rule_operators') }}
),

judged as (
    select
        *,
        count(case when is_comparison then 1 end) over (partition by rule_id, part, comparison order by place)
            as comparisons,
        case
            when place > 2001 then 'at most 2,000 characters'
            when level > 30 then 'at most 30 levels of brackets'
            when regexp_full_match(token, '\d+,\d{3}') then 'a number without commas, or a space after the comma'
            when kind = 'function' and next_mark <> '(' then 'a bracket after it'
            when follows_value and (kind not in ('operator', ')', 'end') or (kind = 'end' and level > 0))
                then 'an operator' || case when level > 0 then ' or a closing bracket' else ' or the end' end
            when
                not follows_value and kind not in ('column', 'number', 'text', 'function', '(')
                and coalesce(mark, '') not in ('+', '-')
                then 'a column such as [1370.11], a number, min, max, abs or a bracket'
            when kind = ')' and level < 1 then 'no more closing brackets than opening ones'
            when kind = 'number' and regexp_full_match(token, '\d{4}\.\d\d')
                then '[' || token || '] for the column, or ' || token || '0 for the number'
            when kind = 'number' and not regexp_full_match(token, '\d{0,15}(\.\d{0,13})?')
                then 'a number of at most 15 digits and 13 decimals'
            when regexp_matches(token, '(?i)^(min|max|abs|round|sum|average|avg|sqrt|if|not)(\s*\(\s*\d.*| of .*)$')
                then 'arithmetic on the columns of one row, with each column in square brackets'
            when mark = ',' and coalesce(enclosing_function, '') not in ('min', 'max')
                then 'commas only inside min or max'
            when part = 'formula' and (is_comparison or mark in ('and', 'or')) then 'no comparison: put it under `when`'
            when part = 'when' and (comparisons > 1 or (ends_comparison and comparisons = 0))
                then 'comparisons such as [1130.01] <> 0, joined by `and` and `or`'
            when
                kind = 'text' and (
                    compared_column is not null and mark_before in ('=', '<>')
                    and mark_before_comparison in ('(', 'and', 'or') and next_mark in (')', 'and', 'or', 'end')
                ) is not true
                then 'a text only in a comparison such as [4000.32] = ''PJM'''
        end as expected
    from tokens
)

select
    rule_id,
    part || ', character ' || place || ': found '
    || case when kind = 'end' then 'the end' else '"' || left(token, 60) || '"' end || ', expected ' || expected
        as problem
from judged
where expected is not null
qualify row_number() over (partition by rule_id order by part desc, place asc) = 1
