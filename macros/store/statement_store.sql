{#
    Every statement of PJM's, known or not. A row keeps its cells as two lists, in the order of its statement's
    column_numbers. In `numbers`, an empty cell is 0 and a cell that is no number is NULL.
#}
{% macro create_statement_store() %}
    create table if not exists store.statements (
        statement_id integer, file_id integer, report varchar, title varchar, kind varchar, grain varchar,
        account_name varchar, start_date date, end_date date, is_ranged_by_month boolean, downloaded_at timestamp,
        is_complete boolean, is_keyed boolean, is_day_first boolean, row_count bigint,
        column_numbers varchar[], column_names varchar[], decimals integer[], invoice varchar, due_date date
    );
    create table if not exists store.statement_copies (statement_id integer, file_id integer);
    create table if not exists store.statement_days (
        day_id integer, statement_id integer, customer_id integer, customer_code varchar, bill_month date, date date,
        version varchar
    );
    create table if not exists store.statement_rows (
        statement_id integer, day_id integer, line bigint, hour_ending varchar, hour_start timestamp, label varchar,
        key varchar, is_repeat boolean, texts varchar[], numbers decimal(38, 13)[]
    );
{% endmacro %}
