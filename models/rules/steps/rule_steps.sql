-- One row per step of a rule, in the order of a stack machine: first its `when`, then its formula.
-- A step takes a leaf, which is a column, a number or a test of a text; or applies an operator; or both.
with tokens as (
    select * from {{ ref('rule_operators') }}
    -- The test of a text is one leaf, in place of its three tokens.
    qualify 'text' not in (
        lead(kind, 1, '') over (partition by rule_id, part order by place),
        case when kind = 'column' then lead(kind, 2, '') over (partition by rule_id, part order by place) else '' end
    )
),

-- An operator is due at the first later one, or closing bracket, that binds no tighter.
due as (
    select
        own.rule_id,
        own.part,
        own.place,
        min(later.place) as due_at
    from tokens as own
    inner join tokens as later
        on
            own.rule_id = later.rule_id
            and own.part = later.part
            and own.place < later.place
            and own.binding >= later.binding
    where own.operator is not null and (later.is_binary or later.kind in (')', 'end'))
    group by own.rule_id, own.part, own.place
),

postfix as (
    select
        tokens.*,
        tokens.operator is null as is_leaf,
        row_number() over (
            partition by tokens.rule_id
            order by tokens.part desc, coalesce(due.due_at, tokens.place) asc, tokens.place desc
        ) as turn
    from tokens
    left join due on tokens.rule_id = due.rule_id and tokens.part = due.part and tokens.place = due.place
    where tokens.operator is not null or tokens.kind in ('column', 'number', 'text')
),

-- A leaf and the operator that takes it are one step, which halves the work on each row.
steps as (
    select
        * replace (
            case when is_leaf then lead(case when is_binary then operator end) over in_order else operator end
                as operator
        )
    from postfix
    window in_order as (partition by rule_id order by turn)
    qualify not (is_binary and lag(is_leaf, 1, false) over in_order)
)

select
    rule_id,
    row_number() over (partition by rule_id order by turn)::integer as step,
    part,
    operator,
    case when is_leaf then kind end as leaf,
    case when kind = 'text' then compared_column else column_number end as column_number,
    case when kind = 'number' then try_cast(replace(token, '.', '') as hugeint) end as digits,
    case when kind = 'number' then length(split_part(token, '.', 2))::integer end as decimals,
    case when kind = 'text' then upper(trim(regexp_replace(token, '^[''"](.*).$', '\1'))) end as text,
    mark_before = '=' as is_equal
from steps
