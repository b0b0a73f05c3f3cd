-- SpotMktCh: one row per account and hour, on the days with a position.
with node_prices as (
    {{ prices_by_node_and_hour(ref('prices')) }}
),

-- PJM's energy price is the same at every node, so any node can supply the printed one.
system_prices as (
    select
        date,
        hour_start,
        max(da_energy_price) as da_price,
        max(rt_energy_price_sum) as rt_price_sum
    from node_prices
    group by date, hour_start
),

hours as (
    select
        *,
        da_withdrawal_mwh - da_injection_mwh as da_net_mwh,
        withdrawal_deviation_sum - injection_deviation_sum as net_deviation_sum
    from {{ ref('account_hour_totals') }}
    where has_positions
)

select
    {{ hourly_columns('hours') }},
    {{ rounded('hours.da_net_mwh', scale=3) }} as da_net_interchange,
    {{ cents('system_prices.da_price') }} as da_pjm_energy_price,
    {{ rounded('hours.da_energy_withdrawal_amount - hours.da_energy_injection_amount', scale=2) }}
        as da_spot_market_energy_charge,
    {{ per_hour('hours.da_net_mwh * 12 + hours.net_deviation_sum', scale=3) }} as rt_net_interchange,
    {{ per_hour('hours.net_deviation_sum', scale=3) }} as bal_net_interchange,
    {{ per_hour('system_prices.rt_price_sum', scale=2) }} as rt_pjm_energy_price,
    {{ per_hour('hours.bal_energy_withdrawal_sum - hours.bal_energy_injection_sum', scale=2) }}
        as bal_spot_market_energy_charge,
    {{ version_and_time_columns('hours') }}
from hours
{{ join_account_and_version('hours') }}
left join system_prices on hours.date = system_prices.date and hours.hour_start = system_prices.hour_start
