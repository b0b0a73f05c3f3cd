{# A unit's row in a statement of PJM's. #}

{% macro share_place(column_numbers) -%}
    coalesce(list_position({{ column_numbers }}, '3000.80'), list_position({{ column_numbers }}, '3000.84'))
{%- endmacro %}

{# The part of the unit that the account owns. An empty cell is not 0, and without the column it is all of it. #}
{% macro ownership_share(stored, place) -%}
    case
        when {{ place }} is null then 1
        when {{ stored }}.texts[{{ place }}] <> '' and {{ stored }}.numbers[{{ place }}] between 0 and 1
            then {{ stored }}.numbers[{{ place }}]
    end::decimal(10, 9)
{%- endmacro %}

{# The place of the column in which a report by five minutes has each interval's end, by the clock of `zone`. #}
{% macro interval_place(column_names, zone='EPT') -%}
    list_position(list_transform({{ column_names }}, lambda name: regexp_full_match(name, '{{ zone }} .*End.*')), true)
{%- endmacro %}

{# The minutes from midnight to the time in a text, from 1 to 1,440. #}
{% macro clock_minutes(text) -%}
    (
        (try_cast(regexp_extract({{ text }}, '(\d\d?):\d\d', 1) as integer)
            % case when regexp_matches({{ text }}, '(?i)[ap]m') then 12 else 24 end
            + case when regexp_matches({{ text }}, '(?i)pm') then 12 else 0 end) * 60
        + try_cast(regexp_extract({{ text }}, '\d:(\d\d)', 1) as integer) + 1439
    ) % 1440 + 1
{%- endmacro %}
