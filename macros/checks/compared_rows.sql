{# The rows of our billed reports in the shape of PJM's, with the numbers that are compared: live, or as closed. #}
{% macro compared_rows(where, is_closed=false) %}
    {% for view in var('reports') %}
        {% do source('closed', view) if is_closed else ref(view) %}
    {% endfor %}
    {% for report in describe_reports() if report.line_items and report.layout != 'own' %}
        {% set billed = report.columns | selectattr('line_item') | list %}
        {% set compared = billed | map(attribute='name') | list + billed | sum(attribute='operands', start=[]) %}
        select
            {{ quoted(report.abbreviation) }} as report,
            {{ quoted(report.title) }} as title,
            customer_id,
            customer_code,
            date,
            {{ 'interval_start_utc' if report.is_hourly else 'null::timestamp' }} as hour_start,
            concat_ws('/', {{ (report_key(report)[2:] + ['null']) | join(', ') }}) as key,
            [
                {% for column in report.columns %}
                    {{ column.name ~ '::decimal(38, 13)' if column.name in compared else 'null' }}{{ ',' if not loop.last }}
                {% endfor %}
            ] as numbers
        from {{ source('closed', report.view) if is_closed else ref(report.view) }}
        where {{ where }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}
