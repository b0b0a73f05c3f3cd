{#
    In a query of node hours that is grouped by customer_id and date: whether every node of the account's month has
    `load` in every hour of the day. `month_nodes` is a column that counts those nodes.
#}
{% macro is_whole_day(load) -%}
    count({{ load }}) = max(month_nodes) * len({{ hours_of_day('date') }})
{%- endmacro %}

{% macro month_nodes() -%}
    count(distinct pnode_id) over (partition by customer_id, {{ month_of('date') }}) as month_nodes
{%- endmacro %}

{# What an estimate adds to its detail, from a column unmetered_hours. NULL where there are none. #}
{% macro unmetered_note() -%}
    ' Load is taken as scheduled in ' || {{ counted_if_any('unmetered_hours', 'hour', 'hours') }} || ' without meter data.'
{%- endmacro %}
