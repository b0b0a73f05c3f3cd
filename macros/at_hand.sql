{#
    A branch of a `union all by name` whose `query` has rows only if steps.at_hand lists `name`. DuckDB plans a branch
    whether or not it has rows. So a command sets the variable at_hand, and the branches that it lacks are not even
    parsed. `id` is an integer column of the union.
#}
{% macro if_at_hand(name, query, id='statement_id') -%}
    select * from query(case
        when coalesce(contains(getvariable('at_hand')::varchar, {{ quoted('|' ~ name ~ '|') }}), true)
            then {{ quoted(query) }}
        else 'select null::integer as {{ id }} where false'
    end)
{%- endmacro %}
