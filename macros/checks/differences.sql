{# The rows that only one of two relations has. `except` takes NULL for a value, so nothing passes on it. #}
{% macro differences(actual, expected) -%}
    select 'unexpected' as problem, * from (from {{ actual }} except all from {{ expected }}) as unexpected
    union all
    select 'missing' as problem, * from (from {{ expected }} except all from {{ actual }}) as missing
{%- endmacro %}
