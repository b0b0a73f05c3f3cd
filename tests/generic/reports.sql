{# The arguments of the first two tests are also what `msrs verify` holds PJM's statements to. #}

{#
    `formula` gives the column from the printed ones, on the rows that meet `when`; the rest hold `otherwise`.
    `assumes` is what PJM's data always meets and a user's need not. Our rows that do not meet it are passed over.
    `evidence: reading` says that the formula rests on the column names alone: no real row has confirmed it.
#}
{% test supporting_calculation(
    model, column_name, formula, when=none, otherwise='null', slack=0, assumes='true', evidence='real'
) %}
    {% if execute %}
        {% set calculation = {
            'column_name': column_name, 'formula': formula, 'when': when, 'otherwise': otherwise, 'slack': slack
        } %}
        {% set rows = '(select * from ' ~ model ~ ' where ' ~ assumes ~ ')' %}
        select * from ({{ calculation_results(rows, describe_report(model.identifier), calculation) }})
        where abs(printed - expected) > slack or expected is null
    {% endif %}
{% endtest %}

{% test row_rule(model, column_name, holds, problem) %}
    {{ broken_rule(model, holds) }}
{% endtest %}

{# One row per key, no empty shared column, whole days where promised, and the columns in the YAML's order. #}
{% test report_layout(model) %}
    {% if execute %}
        {% set report = describe_report(model.identifier) %}
        {% set names = adapter.get_columns_in_relation(model.include(database=true)) | map(attribute='name') | list %}
        select 'repeated key' as problem, customer_code, date from ({{ repeated_keys(model, report) }})
        union all
        select 'empty shared column', customer_code, date from {{ model }}
        where customer_id is null or customer_code is null or date is null or version is null
        {% if report.is_hourly %}
            union all
            select 'hour labels differ', customer_code, date from ({{ mismatched_hour_labels(model) }})
        {% endif %}
        {% if report.get('whole_days') %}
            union all
            select 'missing hour', customer_code, date from ({{ missing_hours(model) }})
        {% endif %}
        {% if names != report.column | list %}
            union all
            select 'the columns are not in the order of the YAML', null, null
        {% endif %}
    {% endif %}
{% endtest %}

{% test unique_key(model, key) %}{% do use_own_ref() %}
    select {{ key | join(', ') }} from {{ model }} group by all having count(*) > 1
{% endtest %}
