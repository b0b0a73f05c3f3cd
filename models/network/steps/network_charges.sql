-- One row per account, day and zone with a peak load.
with zone_loads as (
    select
        customer_id,
        date,
        zone,
        sum(peak_load_mw)::decimal(22, 6) as peak_load_mw
    from {{ ref('stg_peak_loads') }}
    group by customer_id, date, zone
)

select
    zone_loads.customer_id,
    zone_loads.date,
    zone_loads.zone,
    zone_loads.peak_load_mw,
    rates.daily_rate,
    coalesce(owners.is_exempt, false) as is_exempt,
    {{ cents(priced('zone_loads.peak_load_mw', 'rates.daily_rate')) }} as amount
from zone_loads
left join {{ ref('daily_network_rates') }} as rates
    on zone_loads.date = rates.date and zone_loads.zone = rates.zone
left join {{ ref('stg_transmission_owners') }} as owners
    on zone_loads.customer_id = owners.customer_id and zone_loads.date = owners.date and zone_loads.zone = owners.zone
