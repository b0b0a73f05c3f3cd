{# pjm.<report>: every version of PJM's statements, each from the newest file that covers its day. #}
{% macro create_statement_views(coverage) %}
    create schema if not exists pjm;
    {% for report in describe_reports() if report.layout != 'own' %}
        create or replace view pjm.{{ report.view }} as
        select billed.* exclude (file_id, line)
        from store.pjm_{{ report.view }} as billed
        semi join {{ coverage.include(database=false) }} using (file_id, customer_id, date, version);
    {% endfor %}
{% endmacro %}
