-- One row per calculation on PJM's statements and bills, and one per fault. A rule that does not fit is left out.
with calculations as (
    select
        results.* exclude (rule_id),
        rules.origin,
        case
            when results.outcome <> 'right'
                then coalesce(columns.column_name, results.column_number) || ' should be ' || rules.words
        end as problem
    from {{ ref('arithmetic_of_rules') }} as results
    inner join {{ ref('arithmetic_rules') }} as rules
        on results.statement_id = rules.statement_id and results.rule_id = rules.rule_id
    left join {{ ref('statement_columns') }} as columns
        on results.statement_id = columns.statement_id and results.column_number = columns.column_number
    where results.outcome is not null

    union all by name

    select * exclude (rule_id) from {{ ref('arithmetic_of_reports') }}
    where outcome is not null or rule_id is null
),

results as (
    select
        statement_id,
        day_id,
        line,
        column_number,
        printed,
        expected,
        origin,
        evidence = 'reading' as is_rule_assumed,
        case
            when outcome = 'right' then null
            when is_rule_assumed then problem || ', which msrs assumes from reading the columns'' names'
            else concat(problem, ', by your rule in ' || origin)
        end as problem,
        coalesce(outcome, 'wrong') as outcome
    from calculations
    where fits or outcome is null or outcome = 'right'

    union all by name

    select * from {{ ref('arithmetic_of_bills') }}

    union all by name

    select
        statement_id,
        day_id,
        line,
        column_number,
        'The amount is not a number' as problem,
        'wrong' as outcome
    from {{ ref('statement_amounts') }}
    where amount is null

    union all by name

    select
        statement_id,
        'There is no End of Report, so the file may be cut short' as problem,
        'wrong' as outcome
    from {{ source('store', 'statements') }}
    where not is_complete
)

select
    coalesce(days.month, statements.first_month) as month,
    results.*
from results
inner join {{ ref('first_months') }} as statements on results.statement_id = statements.statement_id
left join {{ ref('month_days') }} as days on results.day_id = days.day_id
