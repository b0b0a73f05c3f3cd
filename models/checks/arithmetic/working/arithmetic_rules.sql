-- One row per statement and rule of its report, with the places of the cells that the rule reads.
-- `obstacle` says why it cannot be applied there.
with programs as (
    select
        statement_id,
        rule_id,
        max(step) as step_count,
        coalesce(list(place order by step) filter (leaf = 'column'), []) as places,
        coalesce(list(place order by step) filter (leaf = 'text'), []) as text_places,
        min(case when place is null then column_number end) as lacking
    from {{ ref('arithmetic_rule_steps') }}
    group by statement_id, rule_id
)

select
    rules.*,
    programs.* exclude (statement_id, rule_id, lacking),
    case when rules.model is null then words.words else rules.formula end as words,
    words.operands,
    coalesce(
        faults.fault,
        'a statement lacks the column ' || coalesce(
            programs.lacking,
            case when rules.place is null and rules.model is null then rules.column_number end,
            case when rules.area_at is null then rules.area_column end
        )
    ) as obstacle
from {{ ref('arithmetic_statement_rules') }} as rules
left join programs on rules.statement_id = programs.statement_id and rules.rule_id = programs.rule_id
left join {{ ref('rule_words') }} as words on rules.rule_id = words.rule_id
left join {{ ref('arithmetic_bad_rules') }} as faults on rules.rule_id = faults.rule_id
