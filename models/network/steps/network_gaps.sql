-- One row per gap in the network service inputs.
with loads as (
    select * from {{ ref('stg_peak_loads') }}
),

low_voltage_rates as (
    select * from {{ ref('low_voltage_rates') }}
    where zone = 'ATSI'
),

credit_problems as (
    select
        customer_id,
        date,
        zone,
        unnest([
            case when total_charge is null and revenue_share <> 0 then 'no_zone_total' end,
            case
                when is_exempt and not has_peak_load then 'no_peak_load'
                when is_exempt and own_charge is null then 'no_network_rate'
            end
        ]) as code
    from {{ ref('owner_shares') }}
),

zone_shares as (
    select
        date,
        zone,
        sum(revenue_share) as total_share
    from {{ ref('transmission_owners') }}
    group by date, zone
),

billed_for_low_voltage as (
    select distinct
        customer_id,
        date
    from {{ ref('statement_coverage') }}
    where report = 'LVNITSCh' and is_standing and day_id is not null
),

-- Not all load in ATSI pays this charge, so a missing rate is a doubt only beside other rates or PJM's own rows.
loads_without_low_voltage_rate as (
    select loads.* from loads
    anti join low_voltage_rates as rates on loads.date = rates.date and loads.area = rates.area
    left join billed_for_low_voltage as billed on loads.customer_id = billed.customer_id and loads.date = billed.date
    where
        loads.zone = 'ATSI'
        and loads.peak_load_mw <> 0
        and (
            billed.date is not null
            or {{ month_of('loads.date') }} in (select {{ month_of('rated.date') }} from low_voltage_rates as rated)
        )
)

select
    'error' as severity,
    code,
    'network_credits' as topic,
    date,
    customer_id,
    null::timestamp as hour_start,
    case code
        when 'no_zone_total' then 'No total network service charge for zone '
        when 'no_network_rate' then 'No network rate for zone '
        else 'No peak load for the exempt owner of zone '
    end || zone as problem,
    case code
        when 'no_zone_total' then 'load zone_charge_totals'
        when 'no_network_rate' then 'load network_rates'
        else 'load peak_loads'
    end as remedy,
    null::varchar as doubted_input
from credit_problems
where code is not null

union all

select
    {{ gap(
        'warning', 'shares_above_one', 'network_credits',
        "'The revenue shares of zone ' || zone || ' add up to ' || " ~ number_in_words('total_share'),
        "'check transmission_owners'", customer_id='null', doubts='transmission_owners'
    ) }}
from zone_shares
where total_share > 1.000001

union all

select
    {{ gap(
        'warning', 'no_low_voltage_rate', 'low_voltage_rates',
        "'No low voltage rate for ATSI ' || coalesce('area ' || area, 'load without an area')"
        ~ " || ', so it is not charged'",
        "case when area is null then 'give its area in peak_loads' else 'load low_voltage_rates' end",
        doubts='low_voltage_rates'
    ) }}
from loads_without_low_voltage_rate
