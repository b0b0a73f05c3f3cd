{#
    Reads a costly step, or the temporary copy of it that the variable of its name points to. DuckDB calculates a view
    anew for each report that reads it. A step with `config.meta.shared` is copied once by commands that span reports.
#}
{% macro shared_step(name) -%}
    {%- set step = ref(name) -%}
    {%- if step.is_cte -%}
        {# A unit test's rows. #}
        select * from {{ step }}
    {%- else -%}
        select * from query_table(
            coalesce(getvariable('{{ name }}')::varchar, '{{ step.schema }}.{{ step.identifier }}')
        )
    {%- endif -%}
{%- endmacro %}
