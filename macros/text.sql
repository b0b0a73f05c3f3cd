{% macro quoted(text) -%}
    '{{ text | string | replace("'", "''") }}'
{%- endmacro %}

{# A decimal in a sentence: no trailing zeros, and a word in place of NULL. #}
{% macro number_in_words(number) -%}
    coalesce(regexp_replace(({{ number }})::varchar, '(\.\d*[1-9])0+$|\.0+$', '\1'), 'empty')
{%- endmacro %}

{# 1 hour, or 2 hours. #}
{% macro counted(count, noun) -%}
    {{ count }} || case when {{ count }} = 1 then ' {{ noun }}' else ' {{ noun }}s' end
{%- endmacro %}

{# A list of dictionaries as a select. `types` gives the columns; lists and dictionaries become JSON text. #}
{% macro select_rows(rows, types) -%}
    select
        {% for name, type in types.items() %}"{{ name }}"::{{ type }} as "{{ name }}"{{ ',' if not loop.last }}
        {% endfor %}
    from (values
        {% for row in rows or [{}] -%}
            ({% for name in types -%}
                {%- set value = row.get(name) -%}
                {%- if value is none %}null
                {%- elif value is iterable and value is not string %}{{ quoted(tojson(value)) }}
                {%- else %}{{ quoted(value) }}{% endif %}{{ ', ' if not loop.last }}
            {%- endfor %}){{ ',' if not loop.last }}
        {% endfor %}
    ) as described ("{{ types | join('", "') }}")
{%- endmacro %}

{# A count with its words, or NULL for none. #}
{% macro counted_if_any(count, one, many) -%}
    nullif({{ count }}, 0) || case when {{ count }} = 1 then ' {{ one }}' else ' {{ many }}' end
{%- endmacro %}

{# A join's condition: both relations have the same values in `columns`, which has commas between. #}
{% macro same(columns, one, other) -%}
    {% for column in columns.split(', ') %}{{ one }}.{{ column }} = {{ other }}.{{ column }}{{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}
