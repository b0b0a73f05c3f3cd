{# The inputs, the files that they came from, and what later loads set aside. #}
{% macro create_input_store() %}
    create table if not exists store.files (
        file_id integer, load_id integer, name varchar, path varchar, sha256 varchar, holds varchar,
        is_from_statement boolean, added bigint, replaced bigint, unchanged bigint, removed bigint
    );
    create table if not exists store.repeats (load_id integer, earlier_load_id integer);

    {% for input in describe_inputs() %}
        {{ create_input_table(input) }}
        create table if not exists store.replaced_{{ input.name }} as
        select *, null::integer as replaced_by from main.{{ input.name }} limit 0;
    {% endfor %}
{% endmacro %}

{# No primary key: an index triples the time of a load and makes the file nine times as large. #}
{% macro create_input_table(input) %}
    create table if not exists main.{{ input.name }} (
        {{ column_definitions(input.columns) }},
        {{ 'date date,' if input.day_from }}
        file_id integer,
        line bigint
    );
    comment on table main.{{ input.name }} is {{ quoted(input.description) }};
    {% for column in input.columns %}
        comment on column main.{{ input.name }}.{{ column.name }} is {{ quoted(column.description) }};
    {% endfor %}
{% endmacro %}
