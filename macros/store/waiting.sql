{#
    Ends a public view that reads stored checks. While a month waits, the view would look clean, so it fails instead.
    The error stands in every column and in the filter, or the planner could drop it with the rows.
#}
{% macro unless_a_month_waits() %}
    {# A unit test has no months. #}
    {% if not execute or model.resource_type == 'model' %}
        union all
        select
            {% for name, column in (model.columns if execute else {}).items() %}
                case when error(waiting.reason) then null::{{ column.data_type }} end as "{{ name }}"{{ ',' if not loop.last }}
            {% endfor %}
        from {{ ref('waiting_months') }} as waiting
        where error(waiting.reason)
    {% endif %}
{% endmacro %}
