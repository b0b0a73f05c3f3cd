{# Exact arithmetic. In DuckDB `/` turns decimals into floats, and `sum` skips the NULL that marks a gap. #}

{# numerator / denominator, rounded half away from zero to `scale`. `decimals` is the most that either has. #}
{% macro divide(numerator, denominator, scale, decimals) -%}
    {%- set top = scaled_integer('abs(' ~ numerator ~ ')', decimals) -%}
    {%- set bottom = scaled_integer('nullif(abs(' ~ denominator ~ '), 0)', decimals) -%}
    ((
        sign({{ numerator }}) * sign({{ denominator }})
        * (({{ top }} * {{ 2 * 10 ** scale }} + {{ bottom }}) // (2 * {{ bottom }}))
    )::decimal(28, 0) * 0.{{ '0' * (scale - 1) }}1)::decimal(22, {{ scale }})
{%- endmacro %}

{# value × 10^decimals. The whole and the fraction are scaled apart, because together they overflow from 1e14. #}
{% macro scaled_integer(value, decimals) -%}
    (trunc({{ value }})::hugeint * {{ 10 ** decimals }}
        + (({{ value }} - trunc({{ value }}))::decimal(20, {{ decimals }}) * {{ 10 ** decimals }})::hugeint)
{%- endmacro %}

{#
    An hour's average from the sum over its twelve intervals, rounded half away from zero to `scale`. `decimals` is the
    most that the sum has. Cutting the quotient off one digit later cannot move it across a half, so this is exact.
    A sum that fits 18 digits is divided in those, which is fifteen times as quick.
#}
{% macro per_hour(sum_of_twelve, scale, decimals=12) -%}
    {%- set kept = [decimals, scale + 1] | min -%}
    {%- set width = [18 - 2 * kept + decimals, 18] | min -%}
    {%- set narrow = 'try_cast(' ~ sum_of_twelve ~ ' as decimal(' ~ width ~ ', ' ~ decimals ~ '))' -%}
    {%- set last_digit = '0.' ~ '0' * scale ~ '1' -%}
    coalesce(
        round(
            ((trunc({{ narrow }}, {{ kept }})::decimal(18, {{ kept }}) * {{ 10 ** kept }})::bigint
                * {{ 10 ** (scale + 1 - kept) }} // 12)::decimal(17, 0) * {{ last_digit }},
            {{ scale }}
        )::decimal(22, {{ scale }}),
        round(
            (trunc(({{ sum_of_twelve }})::decimal(38, 12) * {{ 10 ** (scale + 1) }})::hugeint // 12)::decimal(28, 0)
            * {{ last_digit }},
            {{ scale }}
        )::decimal(22, {{ scale }})
    )
{%- endmacro %}

{# round(amount, scale) for an amount of at most 12 decimals, in 18 digits where it fits them. For hourly rows. #}
{% macro rounded(amount, scale) -%}
    coalesce(
        round(try_cast({{ amount }} as decimal(18, 12)), {{ scale }})::decimal(22, {{ scale }}),
        round({{ amount }}, {{ scale }})::decimal(22, {{ scale }})
    )
{%- endmacro %}

{# Rounded half away from zero to cents. #}
{% macro cents(amount) -%}
    round({{ amount }}, 2)::decimal(22, 2)
{%- endmacro %}

{# quantity × price. A quantity of 0 needs no price. The cast keeps the product from overflowing 18 digits. #}
{% macro priced(quantity, price) -%}
    {{ quantity }}::decimal(19, 6) * coalesce({{ price }}, case when {{ quantity }} = 0 then 0 end)
{%- endmacro %}

{# The sum of the rows that meet `where`: 0 when there are none, NULL when any of them is NULL. `over` is a window. #}
{% macro strict_sum(value, where='true', over=none) -%}
    {%- set window = ' over ' ~ over if over else '' -%}
    case
        when bool_or({{ where }} and ({{ value }}) is null){{ window }} then null
        else sum(case when {{ where }} then {{ value }} else 0 end){{ window }}
    end
{%- endmacro %}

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
