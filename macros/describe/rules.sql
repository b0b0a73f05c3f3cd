{# Reads the reference data that a model keeps in its YAML, and the formulas in it. #}

{% macro reference_rows(name='rows') %}
    {{ return(model.config.meta[name] if execute else []) }}
{% endmacro %}

{# The size of the largest formula: its steps, and the columns in one step's sum. #}
{% macro rule_steps() %}{{ return([1, 2, 3, 4, 5]) }}{% endmacro %}
{% macro rule_terms() %}{{ return([1, 2, 3]) }}{% endmacro %}

{# `column = expression when column operator value`, in its parts. #}
{% macro describe_assignment(text) %}
    {% set parts = modules.re.fullmatch('(\\S+) = (.+?)(?: when ((\\S+) (=|<>|>=) (.+)))?', text) %}
    {% if not parts %}
        {% do exceptions.raise_compiler_error('Expected `column = ...`, found ' ~ text) %}
    {% endif %}
    {{ return(dict(zip(
        ['column_number', 'formula', 'condition', 'when_column', 'when_operator', 'when_value'], parts.groups()
    ))) }}
{% endmacro %}

{#
    A formula as steps that are worked from left to right, each an operator and a sum of columns.
    Only forms for which that is the usual order are taken.
#}
{% macro describe_formula(formula) %}
    {% set column = '[0-9]{4}[.][0-9]{2}b?' %}
    {% set sum = column ~ '(?: [+-] ' ~ column ~ ')*' %}
    {% set factor = '(?:' ~ column ~ '|[(]' ~ sum ~ '[)])' %}
    {% set factors = '(?: [*/] ' ~ factor ~ ')+' %}
    {% set wrapped = modules.re.fullmatch('(abs|max)[(](' ~ sum ~ ')(?:, 0)?[)]', formula) %}
    {% if wrapped or modules.re.fullmatch(sum, formula) %}
        {% set steps = [('', wrapped[2] if wrapped else formula)] %}
    {% elif modules.re.fullmatch('(?:F|[(]FS [+] F[)])S'.replace('F', factor).replace('S', factors), formula) %}
        {% set steps = modules.re.findall('(?:([*/+]) )?(' ~ factor ~ ')', formula) %}
    {% else %}
        {% do exceptions.raise_compiler_error('This formula is not of a form that rules take: ' ~ formula) %}
    {% endif %}

    {% set terms = [] %}
    {% for operator, columns in steps %}
        {% set step = loop.index %}
        {% for sign, number in modules.re.findall('(- )?(' ~ column ~ ')', columns) %}
            {% if step not in rule_steps() or loop.index not in rule_terms() %}
                {% do exceptions.raise_compiler_error('Raise rule_steps or rule_terms for ' ~ formula) %}
            {% endif %}
            {% do terms.append({
                'step': step, 'term': loop.index, 'operator': operator or '*', 'sign': -1 if sign else 1,
                'number': number,
            }) %}
        {% endfor %}
    {% endfor %}
    {{ return({'terms': terms, 'wrapper': wrapped[1] if wrapped else none}) }}
{% endmacro %}

{# The first pattern of line_item_sources that `text` matches. Written out, since DuckDB compiles only constants once. #}
{% macro first_pattern(text) -%}
    {% set sources = graph.nodes['model.msrs.line_item_sources'].config.meta if execute else {} %}
    case
        {% for source in sources.get('rows', []) + sources.get('schedules', []) if 'pattern' in source %}
            when regexp_matches({{ text }}, {{ quoted(source.pattern) }}, 'i') then {{ quoted(source.pattern) }}
        {% endfor %}
        when false then ''
    end
{%- endmacro %}
