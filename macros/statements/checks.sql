{# The checks of a report that msrs calculates, on PJM's `rows` of it. #}
{% macro statement_checks(report, rows) %}
    {% set union = joiner('union all by name') %}
    {% for calculation in report.calculations %}
        {% set column = report.column[calculation.column_name] %}
        {% set formula = namespace(words=calculation.formula) %}
        {% for operand in columns_named_in(calculation.formula, {'columns': report.column}) %}
            {% set number = report.column[operand].number %}
            {% set formula.words = modules.re.sub('\\b' ~ operand ~ '\\b', number, formula.words) %}
        {% endfor %}
        {% set when = calculation.get('when') or 'true' %}
        {% set whole_rows = with_columns(rows, report, [column.name, calculation.formula, when] | join(' ')) %}
        {{ union() }}
        select
            statement_id, day_id, line, {{ quoted(column.number) }} as column_number, printed, expected, slack,
            {{ quoted(column.number) }} as rule_id, {{ quoted(calculation.get('evidence', 'real')) }} as evidence,
            is_as_expected,
            {{ quoted(column.header ~ ' should be ') }}
            || case
                when {{ when }} then {{ quoted(formula.words) }}
                else {{ quoted(calculation.get('otherwise') ~ ' on this row') }}
            end as problem
        from ({{ calculation_results(whole_rows, report, calculation, 'is_ours') }})
    {% endfor %}

    {% for rule in report.rules %}
        {% set column = report.column[rule.column_name] %}
        {{ union() }}
        select
            statement_id, day_id, line, {{ quoted(column.number) }} as column_number,
            {{ column.name if column.type.startswith('decimal') else 'null' }}::decimal(38, 13) as printed,
            {{ quoted(rule.problem) }} as problem
        from ({{ broken_rule(rows, rule.holds) }})
    {% endfor %}
    {% if not report.calculations and not report.rules %}select null::integer as statement_id where false{% endif %}
{% endmacro %}

{# The rows whose statement has every column that `expression` names. #}
{% macro with_columns(rows, report, expression) -%}
    (
        select * from {{ rows }} where true
        {%- for column in report.columns if column.is_exported and column.name in columns_named_in(
            expression, {'columns': report.column}
        ) %} and texts[{{ column.position }}] is not null{% endfor %}
    )
{%- endmacro %}
