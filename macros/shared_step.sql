{#
    A costly step, or the copy of it that the variable of its name points to. DuckDB calculates a view anew
    for each view that reads it. A step with `config.meta.shared` is copied once by commands that span reports.
#}
{% macro shared_step(name) -%}
    {%- set step = ref(name) -%}
    {%- if step.is_cte is true -%}
        {#- A unit test's rows. -#}
        {{ step }}
    {%- else -%}
        query_table(coalesce(getvariable('{{ name }}')::varchar, '{{ step.schema }}.{{ step.identifier }}'))
    {%- endif -%}
{%- endmacro %}
