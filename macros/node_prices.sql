{# One row per node and hour of `prices`. The RT price is the five-minute one when all twelve are there. #}
{% macro prices_by_node_and_hour(prices) %}
    select
        date,
        date_trunc('hour', interval_start_utc) as hour_start,
        pnode_id,
        {% for part in var('price_components') %}
            max(if(market = 'DA', {{ part }}_price, null)) as da_{{ part }}_price,
            max(if(market = 'RT' and interval_minutes = 60, {{ part }}_price, null)) as hourly_{{ part }}_price,
            count(if(interval_minutes = 5, {{ part }}_price, null)) = 12 as has_five_minute_{{ part }}_prices,
            if(
                has_five_minute_{{ part }}_prices,
                sum(if(interval_minutes = 5, {{ part }}_price, null))::decimal(14, 6),
                hourly_{{ part }}_price * 12
            )::decimal(14, 6) as rt_{{ part }}_price_sum{{ ',' if not loop.last }}
        {% endfor %}
    from {{ prices }}
    group by date, hour_start, pnode_id
{% endmacro %}

{# The hour's average, from the sum over its twelve intervals. #}
{% macro per_hour(sum_of_twelve, scale, decimals=6) -%}
    {{ divide(sum_of_twelve, 12, scale, decimals) }}
{%- endmacro %}
