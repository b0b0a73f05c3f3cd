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
    An hour's average from the sum over its twelve intervals, rounded half away from zero to `scale`.
    Cutting the quotient off one digit later cannot move it across a half, so the rounding is exact.
#}
{% macro per_hour(sum_of_twelve, scale) -%}
    round(
        (trunc(({{ sum_of_twelve }})::decimal(38, 12) * {{ 10 ** (scale + 1) }})::hugeint // 12)::decimal(28, 0)
        * 0.{{ '0' * scale }}1,
        {{ scale }}
    )::decimal(22, {{ scale }})
{%- endmacro %}

{# Rounded half away from zero to cents. #}
{% macro cents(amount) -%}
    round({{ amount }}, 2)::decimal(22, 2)
{%- endmacro %}

{# quantity × price. A quantity of 0 needs no price. The cast keeps the product from overflowing 18 digits. #}
{% macro priced(quantity, price) -%}
    {{ quantity }}::decimal(19, 6) * coalesce({{ price }}, case when {{ quantity }} = 0 then 0 end)
{%- endmacro %}

{# The sum of the rows that meet `where`: 0 when there are none, NULL when any of them is NULL. #}
{% macro strict_sum(value, where='true') -%}
    case
        when bool_or({{ where }} and ({{ value }}) is null) then null
        else sum(case when {{ where }} then {{ value }} else 0 end)
    end
{%- endmacro %}
