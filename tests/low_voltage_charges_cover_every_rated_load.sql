-- LVNITSCh has every ATSI load whose charge is not 0, with its area's multiplier and rate.
with expected as (
    select
        loads.customer_code,
        loads.date,
        loads.area,
        loads.peak_load_mw,
        rates.multiplier,
        rates.daily_rate
    from {{ ref('peak_loads') }} as loads
    inner join {{ ref('low_voltage_rates') }} as rates
        on loads.date = rates.date and loads.zone = rates.zone and loads.area = rates.area
    where loads.zone = 'ATSI' and abs(loads.peak_load_mw::decimal(38, 6) * rates.multiplier * rates.daily_rate) >= 0.005
),

actual as (
    select
        upper(customer_code) as customer_code,
        date,
        area_name,
        lv_daily_peak_load,
        lv_nspl_mult,
        lv_network_rate
    from {{ ref('low_voltage_nits_charge_summary') }}
)

{{ differences('actual', 'expected') }}
