{# A report column's comment is its PJM name and number, taken from the same YAML as the exports. #}
{% macro duckdb__alter_column_comment(relation, column_dict) %}
    {% for name, column in column_dict.items() %}
        {% set described = describe_report_column(column) if model.config.meta.get('report') else column %}
        comment on column {{ relation }}.{{ adapter.quote(name) }}
        is {{ quoted(described.get('comment') or described.description) }};
    {% endfor %}
{% endmacro %}
