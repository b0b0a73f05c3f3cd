-- One row per row of a statement and formula that applies to it.
with rule_rows as (
    select
        applied.*,
        days.is_as_expected,
        stored.day_id,
        stored.line,
        stored.numbers
    from {{ ref('month_days') }} as days
    inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
    inner join {{ ref('arithmetic_rules') }} as applied on stored.statement_id = applied.statement_id
    where days.is_known and {{ meets_condition('stored', 'applied') }}
)

select
    statement_id,
    day_id,
    line,
    rule_id,
    evidence,
    is_as_expected,
    column_number,
    numbers[place] as printed,
    result::decimal(38, 13) as expected,
    -- Both results are rounded, so they can lie a last digit further apart.
    case when doubt > 0 then doubt + 1 / 10 ** decimals else 0 end as slack
from ({{ apply_rule('rule_rows', with_doubt=true) }}) as worked
