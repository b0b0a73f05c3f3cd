{#
    Fills an input with the demo's rows, unless a user has stored anything: dbt's own steps would wipe their data.
    These replace the steps and not the materialization, which dbt does not take from a package.
#}

{% macro create_csv_table(model, agate_table) %}
    {% if is_input(model) %}
        {{ return(seed_input(model)) }}
    {% endif %}
    {{ return(never_empty(model, agate_table, dbt.create_csv_table(model, agate_table))) }}
{% endmacro %}

{% macro reset_csv_table(model, full_refresh, old_relation, agate_table) %}
    {% if is_input(model) %}
        {{ return(seed_input(model)) }}
    {% endif %}
    {{ return(never_empty(model, agate_table, dbt.reset_csv_table(model, full_refresh, old_relation, agate_table))) }}
{% endmacro %}

{% macro load_csv_rows(model, agate_table) %}
    {{ return('' if is_input(model) else dbt.load_csv_rows(model, agate_table)) }}
{% endmacro %}

{# Under --empty, dbt 1.12 loads no rows, and without our rules a bill would pass unchecked. #}
{% macro never_empty(model, agate_table, sql) %}
    {% if model.package_name == 'msrs' and model.config.schema == 'meta' and not agate_table.rows %}
        {% call statement('reference_rows') %}
            delete from {{ this }};
            copy {{ this }} from {{ quoted(adapter.get_seed_file_path(model)) }} (header)
        {% endcall %}
    {% endif %}
    {{ return(sql) }}
{% endmacro %}

{% macro is_input(node) %}
    {{ return(node.package_name == 'msrs' and node.resource_type == 'seed' and 'input' in node.config.meta) }}
{% endmacro %}

{% macro seed_input(model) %}
    {% if run_query('select count(*) from store.events where not is_demo')[0][0] > 0 %}
        {% do log('Kept your rows of ' ~ model.name ~ ', and inserted none.', info=true) %}
        {{ return('') }}
    {% endif %}

    {% set input = describe_input(graph.nodes[model.unique_id]) %}
    {% call statement('seed_input') %}
        drop table if exists {{ this }};
        {{ create_input_table(input) }}
        insert into {{ this }} by name
        select
            {% for column in input.columns %}
                {% set value = 'upper(' ~ column.name ~ ')' if column.capitals else column.name %}
                {{ 'coalesce(' ~ value ~ ', ' ~ quoted(column.default) ~ ')' if column.default else value }}
                    as {{ column.name }},
            {% endfor %}
            {% if input.day_from %}
                {{ input.day_from }}::date as date,
            {% endif %}
            row_number() over () + 1 as line
        from read_csv({{ quoted(adapter.get_seed_file_path(model)) }}, header = true, all_varchar = true)
    {% endcall %}
    {{ return('') }}
{% endmacro %}
