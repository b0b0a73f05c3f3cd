{# A row for each event that opens or accepts a dispute and each of its lines,
   and what stood on each of its days when it was recorded. #}
{% macro create_dispute_store() %}
    create table if not exists store.disputes (
        event_id integer, name varchar, is_accepted boolean, customer_id integer, customer_code varchar,
        line_item integer, start_date date, end_date date, note varchar
    );
    create table if not exists store.disputed_amounts (
        event_id integer, source varchar, date date, pjm decimal(22, 2), overbilled decimal(22, 2),
        adjusted decimal(22, 2), unfigured bigint,
        line_item integer
    );
{% endmacro %}
