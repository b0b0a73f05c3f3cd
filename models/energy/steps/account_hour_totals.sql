-- One row per account and hour, for whole days: any position or paid transaction brings in its day.
{% set of_positions = 'totals.transaction_id is null and totals.customer_id is not null' %}
{% set of_transactions = 'totals.transaction_id is not null' %}

with hours as (
    select
        customer_id,
        date,
        bool_or(transaction_id is null) as has_positions,
        unnest({{ hours_of_day('date') }}) as hour_start
    from {{ ref('quantities') }}
    group by customer_id, date
)

select
    hours.customer_id,
    hours.date,
    hours.hour_start,
    {% for side in ['withdrawal', 'injection'] %}
        {{ strict_sum('totals.da_' ~ side ~ '_mwh', of_positions) }} as da_{{ side }}_mwh,
        {{ strict_sum('totals.' ~ side ~ '_deviation_sum', of_positions) }} as {{ side }}_deviation_sum,
    {% endfor %}
    {% for part in var('price_components') %}
        {% for name in ['da_' ~ part, 'bal_' ~ part] %}
            {% for side in ['withdrawal', 'injection', 'net'] %}
                {{ strict_sum('totals.' ~ name ~ '_' ~ side, of_positions) }}::decimal(22, 2) as {{ name }}_{{ side }},
            {% endfor %}
            {{ strict_sum('totals.' ~ name ~ '_net', of_transactions) }}::decimal(22, 2) as {{ name }}_explicit,
        {% endfor %}
    {% endfor %}
    hours.has_positions
from hours
left join {{ ref('side_totals') }} as totals
    on hours.customer_id = totals.customer_id and hours.date = totals.date and hours.hour_start = totals.hour_start
group by hours.customer_id, hours.date, hours.hour_start, hours.has_positions
