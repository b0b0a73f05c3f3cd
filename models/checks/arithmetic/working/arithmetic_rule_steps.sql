-- One row per statement, rule of its report and step, with the place of the step's column in its rows.
with rules as (
    select
        statement_id,
        rule_id
    from {{ ref('arithmetic_statement_rules') }}
),

steps as (
    select
        statements.statement_id,
        steps.* exclude (decimals),
        list_position(statements.column_numbers, steps.column_number) as place,
        case when steps.leaf = 'column' then statements.decimals[place] else coalesce(steps.decimals, 0) end
            as decimals
    from rules
    inner join {{ source('store', 'statements') }} as statements on rules.statement_id = statements.statement_id
    inner join {{ ref('rule_steps') }} as steps on rules.rule_id = steps.rule_id
)

select
    *,
    {{ ten_to('decimals') }}::bigint as scale,
    -- Half of the last digit. A column of whole numbers counts things, and is exact.
    case when leaf = 'column' then sign(decimals) * 0.5 / 10 ** decimals else 0 end as doubt,
    row_number() over (partition by statement_id, rule_id, leaf order by step) as cell_at
from steps
