-- 2100.11 is the total that was loaded. Only where all loads are held may the zone's charges stand in for it.
with fully_held as (
    select * from {{ ref('network_rates') }}
    where all_loads_held
),

summed as (
    select
        charges.date,
        charges.zone,
        case when count(charges.network_service_charge) = count(*) then sum(charges.network_service_charge) end
            as total_charge
    from {{ ref('nits_charge_summary') }} as charges
    inner join fully_held on charges.date = fully_held.date and charges.zone = fully_held.zone
    group by charges.date, charges.zone
)

select credits.* from {{ ref('nits_credit_summary') }} as credits
left join {{ ref('zone_charge_totals') }} as given on credits.date = given.date and credits.zone = given.zone
left join summed on credits.date = summed.date and credits.zone = summed.zone
where credits.total_zone_network_service_charge is distinct from coalesce(given.total_charge, summed.total_charge)
