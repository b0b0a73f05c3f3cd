{#
    A report column's comment is its PJM name and number, taken from the same YAML as the exports.
    A contract has checked the columns, so the view need not be planned twice more to list them, as dbt would.
#}
{% macro persist_docs(relation, model, for_relation=true, for_columns=true) %}
    {% set is_checked = model.package_name == 'msrs' and model.config.contract.enforced %}
    {% do dbt.persist_docs(relation, model, for_relation, for_columns and not is_checked) %}
    {% if is_checked and for_columns and config.persist_column_docs() %}
        {% call statement('comments') %}
            {% for name, column in model.columns.items() %}
                {% set comment = describe_report_column(column).comment if model.name in var('reports') %}
                comment on column {{ relation }}.{{ adapter.quote(name) }}
                is {{ quoted(comment or column.description) }};
            {% endfor %}
        {% endcall %}
    {% endif %}
{% endmacro %}
