-- One row per row of a statement and rule that applies to it: a formula, or one of the two that are models.
{% set of_model %}
    select own.*, rules.rule_id, rules.evidence, days.is_as_expected
    from {} as own
    inner join {{ ref('judged_days') }} as days on own.day_id = days.day_id
    inner join {{ ref('rules') }} as rules on rules.model = '{}'
{% endset %}

with results as (
    {{ if_at_hand('formulas', 'select * from ' ~ ref('formula_results')) }}

    {% for model in ['daily_use_results', 'non_firm_results'] %}
        union all by name
        {{ if_at_hand(model, of_model.format(ref(model), model)) }}
    {% endfor %}
)

{{ judged('results') }}
