{# Our rows beside PJM's. They are paired by grouping, since a filter on the day cannot pass a full join. #}
{% macro billed_amounts_of(report) %}
    {% set key = report_key(report)[2:] %}
    {% set billed = report.columns | selectattr('line_item') | list %}
    {% set operands = billed | sum(attribute='operands', start=[]) %}
    {% set values = (billed | map(attribute='name') | list + operands) | unique | list %}
    {% set columns = (['customer_id', 'date', 'customer_code'] + key + values) | join(', ') %}
    select
        {{ quoted(report.abbreviation) }} as report,
        customer_id,
        coalesce(ours_customer_code, pjm_customer_code) as customer_code,
        date,
        concat_ws('/', {% for name in key %}coalesce(ours_{{ name }}, pjm_{{ name }})::varchar, {% endfor %} null)
            as key,
        pjm_customer_code is not null as has_pjm_row,
        ours_customer_code is not null as has_our_row,
        unnest([{% for column in billed %}{{ billed_amount(report, column) }}{{ ',' if not loop.last }}{% endfor %}])
            as amount
    from (
        select
            {% for name in ['customer_code'] + key + values %}
                max(case when is_pjm then {{ name }} end) as pjm_{{ name }},
                max(case when not is_pjm then {{ name }} end) as ours_{{ name }},
            {% endfor %}
            customer_id,
            date
        from (
            select {{ columns }}, false as is_pjm from reports.{{ report.view }}
            where coalesce(getvariable('our_version')::varchar, 'latest') = 'latest'
            union all
            select {{ columns }}, false from closed.{{ report.view }}
            where version in (select version from our_closed_versions)
            union all
            select {{ columns }}, true from store.pjm_{{ report.view }}
            semi join compared_days using (file_id, customer_id, date, version)
        ) as sides
        group by
            customer_id, date
            {%- for name in key %}, {{ name if name.endswith('_id') else 'upper(' ~ name ~ ')' }}{% endfor %}
    ) as pairs
{% endmacro %}

{# One billed amount with its operands, from the columns pjm_* and ours_*. #}
{% macro billed_amount(report, column) -%}
    {
        'column_number': {{ quoted(column.number) }},
        'line_item': {{ column.line_item }},
        'pjm': pjm_{{ column.name }}::decimal(33, 13),
        'ours': ours_{{ column.name }}::decimal(33, 13),
        'hint': {{ quoted(column.get('hint', '')) }},
        'operands': [
            {% for operand in report.columns if operand.name in column.operands %}
                {
                    'number': {{ quoted(operand.number) }},
                    'name': {{ quoted(operand.header) }},
                    'pjm': pjm_{{ operand.name }}::decimal(33, 13),
                    'ours': ours_{{ operand.name }}::decimal(33, 13),
                    'is_same_quantity': {{
                        'coalesce(pjm_' ~ operand.quantity ~ ', 0) = ours_' ~ operand.quantity
                        if 'quantity' in operand else 'false'
                    }}
                }{{ ',' if not loop.last }}
            {% endfor %}
        ]::struct(number varchar, name varchar, pjm decimal(33, 13), ours decimal(33, 13), is_same_quantity boolean)[]
    }
{%- endmacro %}

{# The largest difference that is only rounding. `set variable tolerance` changes it. #}
{% macro tolerance() -%}
    coalesce(getvariable('tolerance')::decimal(33, 13), 0.01)
{%- endmacro %}

{# How many operands an amount may have. Lambdas would need no bound, but DuckDB 1.x reads them differently. #}
{% macro most_operands() %}
    {% set columns = describe_reports() | sum(attribute='columns', start=[]) %}
    {% set counts = columns | map(attribute='operands') | map('length') %}
    {{ return((counts | list + [1]) | max) }}
{% endmacro %}
