{# The tables that hold a user's data. dbt creates those that are missing, and migrates an earlier format. #}

{% macro format_version() %}{{ return(4) }}{% endmacro %}

{% macro create_store() %}
    {% if execute %}
        {{ migrate_stored_format() }}
        create schema if not exists store;
        create schema if not exists closed;

        create table if not exists store.info as
        select {{ format_version() }} as format_version, '{{ var("msrs_release") }}' as release,
            null::varchar as project_hash;

        create table if not exists store.release_views (name varchar);
        create table if not exists store.events (
            event_id integer, action varchar, happened_at_utc timestamp, detail varchar, undone_by integer,
            is_demo boolean
        );
        create table if not exists store.changed_months (event_id integer, month date);
        create table if not exists store.closes (event_id integer, month date, version varchar);
        create table if not exists closed.line_items (
            customer_id integer, customer_code varchar, date date, line_item integer, name varchar,
            amount decimal(22, 2), net_amount decimal(22, 2), version varchar
        );

        {{ create_input_store() }}
        {{ create_statement_store() }}
        {{ create_dispute_store() }}
        {{ create_check_store() }}

        {% for report in describe_reports() %}
            create table if not exists closed.{{ report.view }} ({{ column_definitions(report.columns) }});
        {% endfor %}
    {% endif %}
{% endmacro %}

{% macro column_definitions(columns) -%}
    {% for column in columns %}{{ column.name }} {{ column.type }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}

{% macro migrate_stored_format() %}
    {% if run_query("select 1 from duckdb_tables() where schema_name = 'store' and table_name = 'info'") %}
        {% set stored = run_query('select format_version from store.info')[0][0] %}
        {% if stored > format_version() %}
            {% do exceptions.raise_compiler_error('This database was written by a newer msrs. Upgrade the project.') %}
        {% endif %}
        {% for migration in migrations() if migration.from_format >= stored %}
            {{ migration.sql }}
            {# By the earlier release's list, msrs would take the views that dbt now adds for the user's. #}
            drop table if exists store.release_views;
        {% endfor %}
    {% endif %}
{% endmacro %}
