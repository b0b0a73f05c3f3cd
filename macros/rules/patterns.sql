{# The words of a formula, as regular expressions. A column is [1370.11], or as PJM writes it: Daily Rate (1370.11). #}

{% macro column_number_pattern() %}{{ return('\\d{4}\\.\\d\\d?b?') }}{% endmacro %}

{% macro column_pattern() %}
    {% set name = "\\pL(?:[\\pL\\pN'&.#%$ ]|[-/]\\pL|\\([\\pL$%][^()\\[\\]]*\\))*" %}
    {% set number = '\\s*' ~ column_number_pattern() ~ '\\s*' %}
    {{ return('\\[' ~ number ~ '\\]|(?:' ~ name ~ ')?\\(' ~ number ~ '\\)') }}
{% endmacro %}

{# The first that fits is the next token. The last takes any character, so that nothing is passed over. #}
{% macro token_pattern(is_condition) %}
    {% set tokens = ['\\s+', '(?:and|or)\\b' if is_condition, 'x\\s', column_pattern(), "'[^']*'", '"[^"]*"',
        '\\d+,\\d{3}\\b', '\\d+\\.?\\d*', '\\.\\d+', '[<>!=]=', '<>', '\\pL[\\pL\\pN_]*', '.'] %}
    {{ return(quoted('(?is)' ~ tokens | select | join('|'))) }}
{% endmacro %}
