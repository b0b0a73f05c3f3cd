{# A report column's comment is its PJM name and number, taken from the same YAML as the exports. #}
{% macro alter_column_comment(relation, column_dict) %}
    {% if model.package_name != 'msrs' or model.name not in var('reports') %}
        {{ return(dbt.alter_column_comment(relation, column_dict)) }}
    {% endif %}
    {% for name, column in column_dict.items() %}
        comment on column {{ relation }}.{{ adapter.quote(name) }}
        is {{ quoted(describe_report_column(column).comment) }};
    {% endfor %}
{% endmacro %}
