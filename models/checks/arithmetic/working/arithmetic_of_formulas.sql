-- One row per row of a statement and formula whose days and `when` it meets.
with rule_rows as (
    select
        rules.statement_id,
        rules.rule_id,
        rules.step_count,
        rules.decimals,
        stored.day_id,
        stored.line,
        stored.numbers[rules.place] as printed,
        list_select(stored.numbers, rules.places) as cells,
        list_select(stored.texts, rules.text_places) as text_cells
    from {{ ref('month_days') }} as days
    inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
    inner join {{ ref('arithmetic_rules') }} as rules on days.statement_id = rules.statement_id
    where
        rules.says = 'formula'
        and rules.model is null
        and rules.obstacle is null
        and coalesce(days.date, days.month) between rules.first_day and rules.last_day
)

select
    statement_id,
    day_id,
    line,
    rule_id,
    printed,
    result as expected,
    -- Both results are rounded, so they can lie a last digit further apart.
    case when doubt > 0 then doubt + 1 / 10 ** decimals else 0 end as slack
from ({{ evaluated('rule_rows') }}) as worked
where is_met
