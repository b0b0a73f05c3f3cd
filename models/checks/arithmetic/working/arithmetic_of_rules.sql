-- One row per row of a statement and column that a rule gives: a formula, or one of the rules that are models.
with rules as (
    select * from {{ ref('arithmetic_rules') }}
),

candidates as (
    select * from {{ ref('arithmetic_of_formulas') }}
    union all by name
    select * from {{ ref('arithmetic_of_summaries') }}

    {% for model in ['arithmetic_of_daily_use', 'arithmetic_of_non_firm_hours'] %}
        union all by name
        select
            own.*,
            rules.rule_id
        from {{ ref(model) }} as own
        inner join rules on own.statement_id = rules.statement_id and rules.model = '{{ model }}'
    {% endfor %}
),

strongest as (
    select
        candidates.* replace (coalesce(candidates.column_number, rules.column_number) as column_number),
        rules.evidence,
        rules.is_off,
        rules.words = '0' as gives_nothing,
        days.is_as_expected
    from candidates
    inner join rules on candidates.statement_id = rules.statement_id and candidates.rule_id = rules.rule_id
    inner join {{ ref('month_days') }} as days on candidates.day_id = days.day_id
    qualify rules.precedence = max(rules.precedence) over (
        partition by candidates.day_id, candidates.line, coalesce(candidates.column_number, rules.column_number)
    )
),

-- A rule that gives 0 can match no figure other than 0, so it stands or falls with its column's first rule.
results as (
    select
        * exclude (gives_nothing),
        case when gives_nothing then min(rule_id) over (partition by statement_id, column_number) else rule_id end
            as trial_id
    from strongest
    where not is_off
)

{{ judged('results', trial='trial_id, trial_month') }}
