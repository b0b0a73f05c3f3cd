{# One row per node and hour of `prices`. The RT price is the five-minute one when all twelve are there. #}
{% macro prices_by_node_and_hour(prices) %}
    select
        date,
        date_trunc('hour', interval_start_utc) as hour_start,
        pnode_id,
        {% for part in var('price_components') %}
            max(case when market = 'DA' then {{ part }}_price end) as da_{{ part }}_price,
            max(case when market = 'RT' and interval_minutes = 60 then {{ part }}_price end) as hourly_{{ part }}_price,
            count(case when interval_minutes = 5 then {{ part }}_price end) = 12 as has_five_minute_{{ part }}_prices,
            case
                when has_five_minute_{{ part }}_prices
                    then sum(case when interval_minutes = 5 then {{ part }}_price end)::decimal(14, 6)
                else hourly_{{ part }}_price * 12
            end::decimal(14, 6) as rt_{{ part }}_price_sum{{ ',' if not loop.last }}
        {% endfor %}
    from {{ prices }}
    group by date, hour_start, pnode_id
{% endmacro %}
