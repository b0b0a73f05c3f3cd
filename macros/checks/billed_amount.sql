{# One billed amount with its operands, from the row `pjm` and the row `ours`. #}
{% macro billed_amount(report, column) -%}
    {
        'column_number': {{ quoted(column.number) }},
        'line_item': {{ column.line_item }},
        'pjm': pjm.{{ column.name }}::decimal(33, 13),
        'ours': ours.{{ column.name }}::decimal(33, 13),
        'hint': {{ quoted(column.get('hint', '')) }},
        'operands': [
            {% for operand in report.columns if operand.name in column.operands %}
                {
                    'number': {{ quoted(operand.number) }},
                    'name': {{ quoted(operand.header) }},
                    'pjm': pjm.{{ operand.name }}::decimal(33, 13),
                    'ours': ours.{{ operand.name }}::decimal(33, 13),
                    'is_same_quantity': {{
                        'coalesce(pjm.' ~ operand.quantity ~ ', 0) = ours.' ~ operand.quantity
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
    {% set counts = describe_reports() | sum(attribute='columns', start=[]) | map(attribute='operands') | map('length') %}
    {{ return((counts | list + [1]) | max) }}
{% endmacro %}
