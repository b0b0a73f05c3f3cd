{#
    Works a rule out exactly, for `rows` that have the columns of arithmetic_rules. `cell` reads the place AT.

    Each step's sum becomes a whole number of its last printed digit, and the value so far is the fraction
    top / bottom / 10^places. It is rounded once, half away from zero. `result` is NULL where a cell is, or where
    the fraction outgrows 38 digits. `doubt` is how far the operands' unprinted digits could move it: a bound, for
    which floats will do.
#}
{% macro apply_rule(rows, cell='numbers[AT]', with_doubt=false) %}
    {% set worked = namespace(rows='') %}
    {% set worked.rows %}
        select
            *,
            {% for step in rule_steps() %}
                case when operator_{{ step }} is not null then
                    {% for term in rule_terms() -%}
                        {% set at = 'at_' ~ step ~ '_' ~ term -%}
                        {% if loop.first -%}
                            {{ cell.replace('AT', at) }}
                        {% else -%}
                            + case
                                when {{ at }} is null then 0
                                else sign({{ at }}) * {{ cell.replace('AT', 'abs(' ~ at ~ ')') }}
                            end
                        {% endif -%}
                    {% endfor -%}
                end as sum_{{ step }},
            {% endfor %}
            try((sum_1 * scale_1)::hugeint) as top, 1::hugeint as bottom, decimals_1 as places,
            abs(sum_1::double) as size, doubt_1 as doubt
        from {{ rows }}
    {% endset %}

    {% for step in rule_steps()[1:] %}
        {% set whole = '(sum_' ~ step ~ ' * scale_' ~ step ~ ')::hugeint' %}
        {% set size = 'abs(sum_' ~ step ~ '::double)' %}
        {% set worked.rows %}
            select * replace (
                try(case operator_{{ step }}
                    when '*' then top * {{ whole }}
                    when '/' then top * abs(sign(sum_{{ step }}))
                    when '+' then top * scale_{{ step }} * {{ ten_to('-places') }}
                        + {{ whole }} * bottom * {{ ten_to('places') }}
                    else top
                end) as top,
                {# A share of a total of 0 is 0. #}
                try(case when operator_{{ step }} = '/' and sum_{{ step }} <> 0 then bottom * {{ whole }} else bottom end)
                    as bottom,
                {% if with_doubt %}
                    case operator_{{ step }}
                        when '*' then size * {{ size }}
                        when '/' then coalesce(size / nullif({{ size }}, 0), 0)
                        when '+' then size + {{ size }}
                        else size
                    end as size,
                    case operator_{{ step }}
                        when '*' then (size + doubt) * doubt_{{ step }} + doubt * {{ size }}
                        when '/' then coalesce(
                            (doubt + size * doubt_{{ step }} / nullif({{ size }}, 0))
                            / greatest({{ size }} - doubt_{{ step }}, {{ size }} / 2),
                            0
                        )
                        when '+' then doubt + doubt_{{ step }}
                        else doubt
                    end as doubt,
                {% endif %}
                case operator_{{ step }}
                    when '*' then places + decimals_{{ step }}
                    when '/' then places - decimals_{{ step }}
                    when '+' then greatest(places, 0) + decimals_{{ step }}
                    else places
                end as places
            )
            from ({{ worked.rows }}) as step_{{ step }}
        {% endset %}
    {% endfor %}

    select
        *,
        {{ rounded_quotient(
            "case wrapper when 'abs' then abs(top) when 'max' then top * (top > 0)::integer else top end",
            'bottom', 'places', 'decimals',
        ) }} as result
    from ({{ worked.rows }}) as worked
{% endmacro %}

{# 10^power as a whole number, and 1 for a power below 0. #}
{% macro ten_to(power) -%}
    ('1' || repeat('0', {{ power }}))::hugeint
{%- endmacro %}

{# top / bottom / 10^places, from whole numbers, rounded half away from zero to a row's own `decimals`. #}
{% macro rounded_quotient(top, bottom, places, decimals) -%}
    {% set divisor = '(abs(' ~ bottom ~ ') * ' ~ ten_to(places ~ ' - ' ~ decimals) ~ ')' %}
    try((
        sign({{ top }}) * sign({{ bottom }})
        * ((2 * abs({{ top }}) * {{ ten_to(decimals ~ ' - ' ~ places) }} + {{ divisor }}) // (2 * {{ divisor }}))
        * {{ ten_to('13 - ' ~ decimals) }}
    )::decimal(33, 0) * 0.0000000000001)
{%- endmacro %}

{# Whether a row meets the `when` of a rule or a quantity. Its other side is a column, 0, or a text. #}
{% macro meets_condition(row, rule) -%}
    case
        when {{ rule }}.when_operator is null then true
        when {{ rule }}.when_operator = '>='
            then {{ row }}.numbers[{{ rule }}.when_at] >= {{ row }}.numbers[{{ rule }}.when_other_at]
        when {{ rule }}.when_value = '0'
            then ({{ row }}.numbers[{{ rule }}.when_at] = 0) = ({{ rule }}.when_operator = '=')
        else (upper({{ row }}.texts[{{ rule }}.when_at]) = upper({{ rule }}.when_value)) = ({{ rule }}.when_operator = '=')
    end
{%- endmacro %}

{#
    The outcome of each of `results`, and whether its rule `fits` its statement. A rule must earn its findings: a
    reading, and any rule on columns that msrs did not expect, fits only if it gives most of PJM's figures other than 0.
#}
{% macro judged(results) %}
    select
        *,
        count(case when printed <> 0 and expected is not null then 1 end) over rule_on_statement as figures,
        count(case when printed <> 0 and outcome <> 'wrong' then 1 end) over rule_on_statement as figures_given,
        not is_on_trial or 2 * figures_given > figures as fits
    from (
        select
            results.*,
            results.evidence = 'reading' or not results.is_as_expected as is_on_trial,
            case
                when results.printed = results.expected then 'right'
                when abs(results.printed - results.expected) <= greatest({{ tolerance() }}, results.slack)
                    then 'rounding'
                when results.printed <> results.expected then 'wrong'
            end as outcome
        from {{ results }} as results
    ) as outcomes
    window rule_on_statement as (partition by statement_id, rule_id)
{% endmacro %}
