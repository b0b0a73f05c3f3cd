-- One row per row of interval_quantities, with the five-minute prices at its start. Only five-minute rows use them.
with five_minute_prices as (
    select * from {{ ref('prices') }}
    where interval_minutes = 5
)

select
    quantities.*,
    {% for part in var('price_components') %}
        prices.{{ part }}_price,
        quantities.mw::decimal(19, 6) * prices.{{ part }}_price as {{ part }}_cost,
    {% endfor %}
    date_trunc('hour', quantities.interval_start_utc) as hour_start
from {{ ref('interval_quantities') }} as quantities
left join five_minute_prices as prices
    on
        quantities.date = prices.date
        and quantities.interval_start_utc = prices.interval_start_utc
        and quantities.pnode_id = prices.pnode_id
