-- One row per statement and rule of its report, with the places of the cells that the rule reads.
-- `obstacle` says why it cannot be applied there.
with programs as (
    select
        statement_id,
        rule_id,
        max(step) as step_count,
        coalesce(list(place order by step) filter (leaf = 'column'), []) as places,
        coalesce(list(place order by step) filter (leaf = 'text'), []) as text_places,
        coalesce(list(column_number) filter (part = 'when' and leaf = 'column'), []) as conditions,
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
            case when rules.area_at is null then rules.area_column end,
            rules.lacking_less
        ),
        case
            when rules.says <> 'quantity' or rules.is_off then null
            when rules.area_kind = 'unit' then case when rules.grain = 'month' then 'its rows are of whole months' end
            when rules.grain = 'interval' then 'its rows are of five minutes, and only a unit''s quantities go by those'
        end
    ) as obstacle
from {{ ref('arithmetic_statement_rules') }} as rules
left join programs on rules.statement_id = programs.statement_id and rules.rule_id = programs.rule_id
left join {{ ref('rule_words') }} as words on rules.rule_id = words.rule_id
left join {{ ref('arithmetic_bad_rules') }} as faults on rules.rule_id = faults.rule_id
