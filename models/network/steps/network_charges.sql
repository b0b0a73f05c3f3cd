-- One row per account, day and zone. The areas are added up before the one rounding.
select
    loads.customer_id,
    loads.date,
    loads.zone,
    sum(loads.peak_load_mw)::decimal(22, 6) as peak_load_mw,
    rates.daily_rate,
    coalesce(owners.is_exempt, false) as is_exempt,
    {{ cents(priced('sum(loads.peak_load_mw)', 'rates.daily_rate')) }} as amount
from {{ ref('stg_peak_loads') }} as loads
left join {{ ref('daily_network_rates') }} as rates on loads.date = rates.date and loads.zone = rates.zone
left join {{ ref('stg_transmission_owners') }} as owners
    on loads.customer_id = owners.customer_id and loads.date = owners.date and loads.zone = owners.zone
group by loads.customer_id, loads.date, loads.zone, rates.daily_rate, owners.is_exempt
