-- One row per row of a statement and rule that applies to it: a formula, or one of the two that are models.
with results as (
    select * from {{ ref('arithmetic_of_formulas') }}

    {% for model in ['arithmetic_of_daily_use', 'arithmetic_of_non_firm_hours'] %}
        union all by name

        select
            own.*,
            rules.rule_id,
            rules.evidence
        from {{ ref(model) }} as own
        inner join {{ ref('rules') }} as rules on rules.model = '{{ model }}'
    {% endfor %}
)

{{ judged('results') }}
