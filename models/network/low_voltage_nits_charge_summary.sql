-- LVNITSCh: one row per account, day and area of ATSI whose charge is not 0. The comment gives PJM's column numbers.
with charges as (
    select
        loads.*,
        rates.multiplier,
        rates.daily_rate,
        -- 1101.01 = 3000.56 × 1101.10 × 1101.11
        {{ cents('loads.peak_load_mw::decimal(22, 6) * rates.multiplier * rates.daily_rate') }} as charge
    from {{ ref('stg_peak_loads') }} as loads
    inner join {{ ref('low_voltage_rates') }} as rates
        on loads.date = rates.date and loads.zone = rates.zone and loads.area = rates.area
    where loads.zone = 'ATSI'
)

select
    {{ daily_columns('charges') }},
    charges.zone,
    charges.area as area_name,
    charges.peak_load_mw::decimal(22, 6) as lv_daily_peak_load,
    charges.multiplier::decimal(22, 4) as lv_nspl_mult,
    charges.daily_rate::decimal(22, 6) as lv_network_rate,
    charges.charge as lv_network_srv_ch,
    {{ version_column('charges') }}
from charges
{{ join_account_and_version('charges') }}
where charges.charge <> 0
