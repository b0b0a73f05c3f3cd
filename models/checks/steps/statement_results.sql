-- One row per calculation on PJM's statements and bills, and one per fault. A rule that does not fit is left out.
with columns as (
    select * from {{ ref('statement_columns') }}
),

calculations as (
    select
        results.* exclude (rule_id),
        case
            when results.outcome <> 'right' then
                coalesce(columns.column_name, results.column_number)
                || ' should be ' || rules.formula
        end as problem
    from {{ shared_step('rule_results') }} as results
    inner join {{ ref('rules') }} as rules on results.rule_id = rules.rule_id
    left join columns on results.statement_id = columns.statement_id and results.column_number = columns.column_number
    where results.outcome is not null

    union all by name

    select * exclude (rule_id) from {{ shared_step('report_results') }}
)

select
    statement_id,
    day_id,
    line,
    column_number,
    printed,
    expected,
    case
        when outcome = 'right' then null
        when evidence = 'reading' then problem || ', by msrs''s reading of the columns'' names'
        else problem
    end as problem,
    coalesce(outcome, 'wrong') as outcome
from calculations
where fits or outcome is null or outcome = 'right'

union all by name

{{ if_at_hand('bills', 'select * from ' ~ ref('bill_results')) }}

union all by name

select * from {{ shared_step('statement_faults') }}
