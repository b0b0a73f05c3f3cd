{# A row for each event that opens or accepts a dispute and each of its lines,
   what stood on each of its days when it was recorded, and the findings that were accepted. #}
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
    {# A row without a subject stands for every finding on the acceptance's days. #}
    create table if not exists store.accepted_findings (
        event_id integer, line_item integer, source varchar, date date, subject varchar, amount decimal(22, 2)
    );
{% endmacro %}
