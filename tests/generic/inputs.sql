{# The rules that `msrs load` enforces, as tests, so that a bad edit of a seed fails the build. #}

{% test input_key(model) %}
    {% do use_own_ref() %}
    {% for input in describe_inputs() if input.name == model.identifier %}
        select {{ input.key | join(', ') }} from {{ model }} group by all having count(*) > 1
    {% endfor %}
{% endtest %}

{% test input_values(model) %}
    {% do use_own_ref() %}
    {% set accounts, units = ref('accounts'), ref('units') %}
    {% for input in describe_inputs() if input.name == model.identifier %}
        {% set rules = input.rules | map(attribute='holds') | list %}
        {% for column in input.columns %}
            {% set name = column.name %}
            {% set conditions = [
                name ~ ' >= ' ~ column.min if 'min' in column,
                name ~ ' <= ' ~ column.max if 'max' in column,
                'length(' ~ name ~ ') <= ' ~ column.max_length if 'max_length' in column,
                name ~ " in ('" ~ column.choices | join("', '") ~ "')" if 'choices' in column,
                name ~ " not in ('" ~ column.spellings | join("', '") ~ "')" if 'spellings' in column,
                name ~ ' in (select upper(customer_code) from ' ~ accounts ~ ')' if column.get('is_account'),
                name ~ ' in (select unit_id from ' ~ units ~ ')' if column.get('is_unit'),
                'year(date) between 1998 and 2099' if column.type in ['date', 'timestamp'] and input.grain != 'none',
            ] | select | join(' and ') or 'true' %}
            {% do rules.append(name ~ (' is null or ' if column.optional else ' is not null and ') ~ conditions) %}
        {% endfor %}
        select * from (
            select
                case {% for rule in rules %} when ({{ rule }}) is not true then {{ quoted(rule) }} {% endfor %} end
                    as broken_rule,
                *
            from {{ model }}
        )
        where broken_rule is not null
    {% endfor %}
{% endtest %}

{% test input_agreements(model) %}
    {% do use_own_ref() %}
    {% for input in describe_inputs() if input.name == model.identifier %}
        {% for agreement in input.agreements %}
            select {{ quoted(agreement.problem) }} as problem, min(line) as line
            from {{ model }}
            group by {{ agreement.within | join(', ') }}
            having count(distinct row({{ agreement.same | join(', ') }})) > 1
            {{ 'union all' if not loop.last }}
        {% endfor %}
    {% endfor %}
{% endtest %}
