{# What msrs needs to work the checks out again without dbt, and to know for which months it must. #}

{% macro create_check_store() %}
    create schema if not exists meta;
    create table if not exists meta.models (
        name varchar, sql varchar, parents varchar[], is_view boolean, is_large boolean, columns varchar
    );
    {# A month without a fingerprint waits. #}
    create table if not exists store.checked_months (
        month date, fingerprint hugeint, checked_at_utc timestamp, duckdb_version varchar
    );
{% endmacro %}

{# Keeps the SQL of each model that ran, and which others it reads. The checks wait if the SQL of ours has changed. #}
{% macro record_models(results) %}
    {% set models = [] %}
    {% for node in own_models(results | selectattr('status', 'eq', 'success')) if node.schema != 'meta' %}
        {% set parents = [] %}
        {% for id in node.depends_on.nodes %}
            {% set parent = graph.nodes.get(id) or graph.sources[id] %}
            {% set table = parent.get('alias') or parent.identifier %}
            {# A model that spans the reports depends on all of them, and reads some. #}
            {% if '"' ~ parent.schema ~ '"."' ~ table ~ '"' in node.compiled_code %}
                {% do parents.append(parent.schema ~ '.' ~ table) %}
            {% endif %}
        {% endfor %}
        {% set row %}(
            '{{ node.schema }}.{{ node.alias }}', {{ quoted(node.compiled_code) }}, {{ parents }}::varchar[],
            {{ node.config.materialized == 'view' }}, {{ node.config.meta.get('is_large', false) }}
        ){% endset %}
        {% do models.append(row) %}
    {% endfor %}
    {% if models %}
        {% do run_query("
            create temp table ran as from (values " ~ models | join(', ') ~ ") as _ (name, sql, parents, is_view, is_large);
            update store.checked_months set fingerprint = null where (
                select count(*) from ran left join meta.models as kept using (name)
                where ran.sql is distinct from kept.sql
                    and split_part(name, '.', 1) in ('" ~ own_schemas() | join("', '") ~ "')
            ) > 0;
            delete from meta.models where name in (select name from ran);
            insert into meta.models
            select ran.*, string_agg('\"' || column_name || '\" ' || data_type, ', ' order by column_index)
            from ran inner join duckdb_columns() on name = schema_name || '.' || table_name
            where database_name = current_database() group by all;
            drop table ran
        ") %}
    {% endif %}
{% endmacro %}

{% macro own_schemas() %}
    {{ return(['staging', 'steps', 'interface', 'reports', 'pjm', 'working', 'checked']) }}
{% endmacro %}

{% macro check_tables() %}
    {{ return(own_nodes() | selectattr('schema', 'in', ['working', 'checked']) | map(attribute='unique_id') | list) }}
{% endmacro %}

{# After a run of every check, all months are fresh. They wait if one was built without the steps that it reads. #}
{% macro record_checked_months(results) %}
    {% set checks = check_tables() %}
    {% set built = own_models(results | selectattr('status', 'eq', 'success')) | map(attribute='unique_id') | list %}
    {% set needed = [] %}
    {% for node in own_models(results) if node.unique_id in checks %}
        {% do needed.extend([node.unique_id] + node.depends_on.nodes | select('in', checks) | list) %}
    {% endfor %}
    {% if execute and checks | reject('in', built) | list == [] %}
        delete from store.checked_months;
        insert into store.checked_months
        select month, fingerprint, date_trunc('second', timezone('UTC', now())), version()
        from interface.month_fingerprints;
    {% elif needed | reject('in', built) | list %}
        update store.checked_months set fingerprint = null;
    {% endif %}
{% endmacro %}

{# In a run of every check, no month waits once they are built, so that the tests and models after them can read them. #}
{% macro end_the_wait() %}
    {% if execute and check_tables() | reject('in', selected_resources) | list == [] %}
        update store.checked_months set fingerprint = 0 where fingerprint is null
    {% endif %}
{% endmacro %}

{% macro own_models(results) %}
    {% set nodes = results | map(attribute='node') | selectattr('package_name', 'eq', 'msrs') if execute else [] %}
    {{ return(nodes | selectattr('resource_type', 'eq', 'model') | list) }}
{% endmacro %}
