{# A view that sums days cannot be filtered by day from outside, so a command sets these variables instead. #}
{% macro is_chosen(rows=none) -%}
    {%- set of = rows ~ '.' if rows else '' -%}
    {{ of }}date between coalesce(getvariable('first_day')::date, date '1998-01-01')
    and coalesce(getvariable('last_day')::date, date '2099-12-31')
    and (getvariable('account_id') is null or {{ of }}customer_id = getvariable('account_id')::integer)
{%- endmacro %}

{# latest, closed, original, or the label of a closed version. #}
{% macro chosen_version(variable, default) -%}
    coalesce(getvariable('{{ variable }}')::varchar, '{{ default }}')
{%- endmacro %}
