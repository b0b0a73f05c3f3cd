{# The inputs, the files that they came from, and the rows that were given but do not stand. #}
{% macro create_input_store() %}
    create table if not exists store.files (
        file_id integer, load_id integer, name varchar, path varchar, sha256 varchar, holds varchar,
        is_from_statement boolean, added bigint, replaced bigint, unchanged bigint, removed bigint
        {% for name, type in dict(replay_columns(), **namesake_columns()).items() %}, {{ name }} {{ type }}{% endfor %},
        {# The saved mapping that read the file, if one did, and the flags by which it was read. #}
        mapping varchar, flags varchar
    );
    {# For each deal or meter that a file names: the UTC hours of each day that it has rows for, a bit each. #}
    create table if not exists store.file_parts (file_id integer, part varchar, series varchar, date date, hours integer);
    {# The lines that said 0 for whole days. Their rows give way to any other row of the same key. #}
    create table if not exists store.zero_lines (file_id integer, line bigint);
    {# Only loads of format 1 have rows here. They kept no copy of a row that an earlier load had given. #}
    create table if not exists store.repeats (load_id integer, earlier_load_id integer);

    {% for input in describe_inputs() %}
        {{ create_input_table(input) }}
        create table if not exists store.replaced_{{ input.name }} as
        select *, null::integer as replaced_by from main.{{ input.name }} limit 0;
    {% endfor %}
{% endmacro %}

{# What format 2 added to store.files. #}
{% macro replay_columns() %}
    {{ return({
        'origin': 'varchar', 'supersedes': 'boolean', 'is_summed': 'boolean', 'rank': 'bigint',
        'first_day': 'date', 'last_day': 'date', 'days': 'integer', 'quantity': 'varchar', 'copy_of': 'integer',
    }) }}
{% endmacro %}

{# What format 3 added. `spared` are the earlier files of its path that were of other days or accounts. #}
{% macro namesake_columns() %}
    {{ return({'accounts': 'varchar[]', 'keeps': 'boolean', 'spared': 'integer[]'}) }}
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
