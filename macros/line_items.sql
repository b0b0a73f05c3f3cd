{#
    The bill's lines, per account and day, from every report. One with `billed_on` counts on that column's day, and one
    with `billed_under` has each row's line item in that column.
#}
{% macro line_items_of_reports() %}
    {% set names = ref('line_item_names') %}
    with daily_amounts as (
        {% for report in describe_reports() if report.line_items %}
            select
                customer_id,
                max(customer_code) as customer_code,
                {{ report.billed_on or 'date' }} as date,
                max(version) as version,
                {{ quoted(report.abbreviation) }} as report,
                {% if report.billed_under %}
                    {{ report.billed_under }} as line_item,
                    coalesce(
                        (select names.name from {{ names }} as names where names.line_item = billed.{{ report.billed_under }}),
                        'Line item ' || {{ report.billed_under }}
                    ) as name,
                    {{ cents(strict_sum(report.columns | selectattr('total') | map(attribute='name') | join(' + '))) }}
                        as amount
                {% else %}
                    unnest({{ report.line_items | map('int') | list }}) as line_item,
                    unnest([{% for name in report.line_items.values() %}{{ quoted(name) }}, {% endfor %}]) as name,
                    unnest([
                        {% for line_item in report.line_items %}
                            {% set parts = report.columns | selectattr('line_item', 'eq', line_item | int)
                                | map(attribute='name') | list %}
                            {{ cents(strict_sum(parts | join(' + '))) }}{{ ',' if not loop.last }}
                        {% endfor %}
                    ]) as amount
                {% endif %}
            from {{ ref(report.view) }} as billed
            group by customer_id, {{ report.billed_on or 'date' }}{{ ', ' ~ report.billed_under if report.billed_under }}
            {{ 'union all' if not loop.last }}
        {% endfor %}
    )

    select
        *,
        {{ owed_by_account('amount', 'line_item') }} as net_amount
    from daily_amounts
{% endmacro %}

{# PJM numbers its credits from 2000, and prints them as positive amounts. #}
{% macro owed_by_account(amount, line_item) -%}
    case when {{ line_item }} >= 2000 then -({{ amount }}) else {{ amount }} end
{%- endmacro %}

{# On each row of a listing, the net of its account and month. One empty amount empties it. #}
{% macro account_net() -%}
    case
        when bool_and(net_amount is not null) over (partition by customer_id, month)
            then sum(net_amount) over (partition by customer_id, month)
    end::decimal(22, 2)
{%- endmacro %}

{# By PJM's numbering, the columns NNNN.01 to NNNN.09 are billed under line item NNNN. #}
{% macro line_item_by_number(column_number) -%}
    case when {{ column_number }} similar to '[12][0-9]{3}[.]0[1-9]b?' then left({{ column_number }}, 4)::integer end
{%- endmacro %}

{# The lines that bill the difference between final and scheduled load, for an earlier month. #}
{% macro is_load_reconciliation(line_item) -%}
    ({{ line_item }} between 1400 and 1499 or {{ line_item }} in (2415, 2420))
{%- endmacro %}
