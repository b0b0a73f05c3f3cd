{# What msrs needs to work the checks out again without dbt, and to know for which months it must. #}

{% macro create_check_store() %}
    create schema if not exists meta;
    create table if not exists meta.check_steps (
        name varchar, schema varchar, sql varchar, parents varchar[], empty_without varchar
    );
    {# A month without a fingerprint waits. #}
    create table if not exists store.checked_months (
        month date, fingerprint hugeint, checked_at_utc timestamp, duckdb_version varchar
    );
{% endmacro %}

{% macro is_check_step(node) %}
    {{ return(node.package_name == 'msrs' and node.config.schema in ['working', 'checked']) }}
{% endmacro %}

{# A step with `meta.empty_without` has no rows while that other step has none, and msrs then spares itself the query. #}
{% macro keep_sql() %}
    {% if execute %}
        {% set empty_without = model.config.meta.get('empty_without') %}
        {% set parents = [empty_without] if empty_without else [] %}
        {% for id in model.depends_on.nodes if id in graph.nodes and is_check_step(graph.nodes[id]) %}
            {% do parents.append(graph.nodes[id].name) %}
        {% endfor %}
        delete from meta.check_steps where name = {{ quoted(model.name) }};
        insert into meta.check_steps values (
            {{ quoted(model.name) }}, {{ quoted(model.schema) }}, {{ quoted(model.compiled_code) }}, {{ parents }},
            {{ quoted(empty_without) if empty_without else 'null' }}
        );
    {% endif %}
{% endmacro %}

{# After a run of every check, all months are fresh. After a run of only some of our models, none is known to be. #}
{% macro record_checked_months(results) %}
    {% if execute %}
        {% set ran = [] %}
        {% for result in results if result.node.package_name == 'msrs' and result.node.resource_type == 'model' %}
            {% do ran.append(result.node.name if result.status == 'success' else none) %}
        {% endfor %}
        {% set steps = [] %}
        {% for node in own_nodes() if node.resource_type == 'model' and is_check_step(node) %}
            {% do steps.append(node.name) %}
        {% endfor %}
        {% if steps | reject('in', ran) | list == [] %}
            delete from meta.check_steps where name not in ('{{ steps | join("', '") }}');
            delete from store.checked_months;
            insert into store.checked_months
            select month, fingerprint, date_trunc('second', timezone('UTC', now())), version()
            from interface.month_fingerprints;
        {% elif ran %}
            update store.checked_months set fingerprint = null;
        {% endif %}
    {% endif %}
{% endmacro %}
