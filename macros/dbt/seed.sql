{# Fills an input with the demo's rows, unless a user has stored anything: dbt's own would wipe their data. #}
{% materialization seed, adapter='duckdb' %}
    {% set input = describe_input(graph.nodes[model.unique_id]) if model.config.meta.get('input') else none %}
    {% if input is none %}
        {{ return(dbt.materialization_seed_default()) }}
    {% endif %}

    {% do store_result('agate_table', response='OK', agate_table=load_agate_table()) %}
    {% if run_query('select count(*) from store.events where not is_demo')[0][0] > 0 %}
        {% do store_raw_result('main', message='KEPT your loaded rows', code='SKIP', rows_affected=0) %}
        {{ return({'relations': [this.incorporate(type='table')]}) }}
    {% endif %}

    {% call statement('main') %}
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
    {% do adapter.commit() %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}
