{# The columns of a report that msrs calculates, under its view's names and types, from steps.calculated_rows. #}
{% macro typed_columns(report) -%}
    {% for column in report.columns -%}
        {% if column.name in ['customer_id', 'customer_code', 'date', 'version'] -%}
            {{ column.name }}
        {%- elif column.name == 'interval_start_utc' -%}
            hour_start as interval_start_utc
        {%- elif column.type == 'varchar' -%}
            nullif(texts[{{ column.position }}], '') as {{ column.name }}
        {%- else -%}
            {#- A filter may be worked out before the one on the title, and another report's number need not fit. #}
            case
                when title = {{ quoted(report.title) }} and texts[{{ column.position }}] <> ''
                    then numbers[{{ column.position }}]
            end::{{ column.type }} as {{ column.name }}
        {%- endif %}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{# pjm.<report>: every version of PJM's statements, each from the newest download that covers its day. #}
{% macro create_statement_views(rows) %}
    create schema if not exists pjm;
    {% for report in describe_reports() if report.layout != 'own' %}
        create or replace view pjm.{{ report.view }} as
        select {{ typed_columns(report) }}
        from {{ rows.include(database=false) }}
        where title = {{ quoted(report.title) }};
    {% endfor %}
{% endmacro %}

{# A cell of steps.standing_rows, as printed. #}
{% macro cell(column_number) -%}
    texts[list_position(column_numbers, '{{ column_number }}')]
{%- endmacro %}
