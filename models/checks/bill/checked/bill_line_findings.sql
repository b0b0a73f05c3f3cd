-- One row per finding under a line of the bill: a row that fails its arithmetic, or that differs from ours.
with wrong as (
    select
        results.* exclude (month),
        days.* exclude (statement_id, day_id)
    from {{ ref('arithmetic_results') }} as results
    inner join {{ ref('statement_coverage') }} as days on results.day_id = days.day_id
    inner join {{ ref('bill_headers') }} as bills
        on days.customer_id = bills.customer_id and days.bill_month = bills.month
    where results.outcome = 'wrong' and days.is_billed and (bills.kind <> 'weekly' or days.date <= bills.last_day)
),

-- A fault in a billed amount is its line's. Any other is that of each line that its row adds to.
lines as (
    select distinct
        wrong.*,
        amounts.line_item,
        amounts.is_unit_part,
        amounts.share,
        case when amounts.is_adjustment then wrong.date end as source_month,
        amounts.column_number = wrong.column_number as is_in_amount
    from wrong
    inner join {{ ref('statement_amounts') }} as amounts
        on wrong.day_id = amounts.day_id and coalesce(wrong.line, amounts.line) = amounts.line
    where amounts.amount is distinct from 0 or amounts.column_number = wrong.column_number
    qualify
        is_in_amount or bool_or(is_in_amount) over (partition by wrong.day_id, wrong.line, wrong.problem) is not true
)

select
    lines.customer_id,
    lines.bill_month as month,
    lines.line_item,
    lines.source_month,
    lines.report,
    lines.date,
    lines.statement_id,
    lines.day_id,
    lines.line,
    units.key,
    units.unit_name,
    lines.column_number,
    lines.printed::decimal(38, 13) as pjm,
    lines.expected::decimal(38, 13) as expected,
    -- Our figure for a unit's amount takes in any fault of its arithmetic.
    case
        when lines.is_in_amount and repriced.line is null
            then {{ owed_by_account('lines.printed - lines.expected', 'lines.line_item') }} * lines.share
    end::decimal(38, 13) as overbilled,
    'arithmetic' as outcome,
    lines.is_rule_assumed,
    lines.problem as detail
from lines
left join {{ ref('unit_rows') }} as units on {{ same('day_id, line', 'lines', 'units') }}
left join {{ ref('bill_comparisons') }} as repriced
    on
        {{ same('day_id, line, column_number', 'lines', 'repriced') }}
        and lines.is_unit_part
        and repriced.ours is not null

union all by name

select
    customer_id,
    month,
    line_item,
    report,
    date,
    statement_id,
    day_id,
    line,
    key,
    unit_name,
    column_number,
    case when not is_compared then pjm_version end as pjm_version,
    pjm,
    ours as expected,
    overbilled,
    outcome,
    is_rule_assumed,
    detail
from {{ ref('bill_comparisons') }}
where outcome in ('differs', 'only_pjm', 'only_ours')
