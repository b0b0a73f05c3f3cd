-- One row per statement and rule whose columns it has, with their places in its rows and their printed decimals.
-- at_2_1 is the place of step 2's first column, negative when that is subtracted.
with terms as (
    select
        rule_id,
        report,
        unnest(terms, recursive := true)  -- noqa: AL03
    from {{ ref('rules') }}
),

statements as (
    select * from {{ source('store', 'statements') }}
    where statement_id in (select days.statement_id from {{ ref('month_days') }} as days)
),

placed_terms as (
    select
        statements.statement_id,
        terms.*,
        list_position(statements.column_numbers, terms.number) as place,
        statements.decimals[place] as decimals
    from statements
    inner join terms on statements.report = terms.report
),

steps as (
    select
        {% for step in rule_steps() %}
            max(case when step = {{ step }} then operator end) as operator_{{ step }},
            max(case when step = {{ step }} then decimals end) as decimals_{{ step }},
            -- Half of each last digit. A column of whole numbers counts things, and is exact.
            sum(case when step = {{ step }} then sign(decimals) * 0.5 / 10 ** decimals end) as doubt_{{ step }},
            {% for term in rule_terms() %}
                max(case when step = {{ step }} and term = {{ term }} then sign * place end)
                    as at_{{ step }}_{{ term }},
            {% endfor %}
        {% endfor %}
        statement_id,
        rule_id
    from placed_terms
    group by statement_id, rule_id
    having count(place) = count(*)
)

select
    steps.*,
    rules.* exclude (rule_id, model, terms),
    {% for step in rule_steps() %}
        {{ ten_to('steps.decimals_' ~ step) }}::bigint as scale_{{ step }},
    {% endfor %}
    list_position(statements.column_numbers, rules.column_number) as place,
    statements.decimals[place] as decimals,
    list_position(statements.column_numbers, rules.when_column) as when_at,
    list_position(statements.column_numbers, rules.when_value) as when_other_at
from steps
inner join statements on steps.statement_id = statements.statement_id
inner join {{ ref('rules') }} as rules on steps.rule_id = rules.rule_id
where place is not null
