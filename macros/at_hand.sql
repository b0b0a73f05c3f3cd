{#
    A branch of a `union all by name` that has rows only if steps.at_hand lists `name`. DuckDB plans a branch whether or
    not it has rows, so a command sets the variable at_hand, and the others are not even parsed. `id` is an integer
    column of the union.
#}
{% macro if_at_hand(name, id='statement_id') -%}
    select * from query(case
        when coalesce(contains(getvariable('at_hand')::varchar, {{ quoted('|' ~ name ~ '|') }}), true)
            then {{ quoted(caller()) }}
        else 'select null::integer as {{ id }} where false'
    end)
{%- endmacro %}
