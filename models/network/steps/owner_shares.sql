-- One row per owner, day and zone.
with summed_totals as (
    select
        charges.date,
        charges.zone,
        {{ strict_sum('charges.amount', where='not charges.is_exempt') }}::decimal(22, 2) as total_charge
    from {{ ref('network_charges') }} as charges
    inner join {{ ref('network_rates') }} as rates on charges.date = rates.date and charges.zone = rates.zone
    -- An owner rarely holds every load of its zone, and a sum of some of them would be a wrong total.
    where rates.all_loads_held
    group by charges.date, charges.zone
),

shares as (
    select
        owners.*,
        given_totals.total_charge is not null as is_total_given,
        coalesce(given_totals.total_charge::decimal(22, 2), summed_totals.total_charge) as total_charge
    from {{ ref('stg_transmission_owners') }} as owners
    left join {{ ref('zone_charge_totals') }} as given_totals
        on owners.date = given_totals.date and owners.zone = given_totals.zone
    left join summed_totals on owners.date = summed_totals.date and owners.zone = summed_totals.zone
)

select
    shares.*,
    charges.customer_id is not null as has_peak_load,
    charges.amount as own_charge
from shares
left join {{ ref('network_charges') }} as charges
    on shares.customer_id = charges.customer_id and shares.date = charges.date and shares.zone = charges.zone
