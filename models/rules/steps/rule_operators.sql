-- One row per token of a rule, with what each operator does and how tightly it binds. A comma is its min or max.
with tokens as (
    select
        *,
        last_value(case when kind = '(' then coalesce(mark_before, '') end ignore nulls)
            over (partition by rule_id, part, level order by place) as enclosing_function
    from {{ ref('rule_tokens') }}
)

select
    *,
    kind = 'operator' and follows_value as is_binary,
    case
        when mark = 'abs' then 'abs'
        when kind <> 'operator' then null
        when not follows_value then case when mark = '-' then 'negate' end
        when mark = ',' then enclosing_function
        else mark
    end as operator,
    10 * level + case
        when kind in (')', 'end') then 0
        when not is_binary then 7
        when mark = ',' then 1
        when mark = 'or' then 2
        when mark = 'and' then 3
        when mark in ('+', '-') then 5
        when mark in ('*', '/') then 6
        else 4
    end as binding
from tokens
