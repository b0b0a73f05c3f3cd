{# Schemas are named exactly as configured, without dbt's prefix. In a package, these hold for its own models only. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}

{# As a package we name ourselves, or dbt would hand us the user's model of that name. #}
{% macro ref() %}
    {% set names = ['msrs', varargs[0]] if project_name != 'msrs' and varargs | length == 1 else varargs %}
    {{ return(without_own_database(builtins.ref(*names, **kwargs))) }}
{% endmacro %}

{% macro source(source_name, table_name) %}
    {{ return(without_own_database(builtins.source(source_name, table_name))) }}
{% endmacro %}

{# A view never names the file that it is in, so it answers after a rename or under any alias. #}
{% macro without_own_database(relation) %}
    {% set is_own = relation.database == target.database == model.get('database', target.database) %}
    {% set named = relation.include(database=false) if is_own else relation %}
    {# Under `dbt run --empty` our views would stay empty, and a bill would look clean. #}
    {{ return(named.replace(limit=none) if model.get('package_name') == 'msrs' and named.limit == 0 else named) }}
{% endmacro %}

{# dbt parses a generic test with only the macros that it names. One that calls this gets the `ref` above. #}
{% macro use_own_ref() %}{% if false %}{{ msrs.ref() }}{% endif %}{% endmacro %}
