{# What a report's description says about its empty amounts. #}

{% macro has_empty_amount(report) -%}
    {{ report.columns | selectattr('total') | map(attribute='name') | join(' is null or ') }} is null
{%- endmacro %}

{# For a row with an empty amount: a list with a cause, or NULL, for each column that has a `gap`, and one for the rest. #}
{% macro causes_of_empty_amounts(report) -%}
    {%- set operands = report.columns | selectattr('gap') | list -%}
    {%- set needs = report.columns | selectattr('needs') | sum(attribute='needs', start=[]) | unique | join(' and ') -%}
    [
        {% for column in operands %}
            case when {{ column.name }} is null then {{ gap_cause(**column.gap) }} end,
        {% endfor %}
        case
            when {% for column in operands %}{{ column.name }} is not null and {% endfor %}true then {{ gap_cause(
                'no_input', 'An amount is empty' ~ (' for {' ~ report.key | join('}/{') ~ '}' if report.key else ''),
                needs or 'the inputs of ' ~ report.abbreviation
            ) }}
        end
    ]
{%- endmacro %}

{# In `problem`, {zone} stands for that column of the row. #}
{% macro gap_cause(code, problem, input) -%}
    {
        'code': {{ quoted(code) }},
        'problem': concat({{ quoted(problem) | replace('{', "', ") | replace('}', ", '") }}),
        'remedy': {{ quoted(how_to_load(input)) }}
    }
{%- endmacro %}

{% macro how_to_load(input) -%}
    load {{ input }}{{ ', or run `msrs fetch prices`' if input.split()[-1] == 'prices' }}
{%- endmacro %}
