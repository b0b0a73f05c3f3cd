-- LocRelCh: one row per account, day and zone.
select
    {{ daily_columns('obligations') }},
    obligations.zone,
    obligations.ucap_mw::decimal(22, 6) as ucap_obligation,
    prices.daily_price::decimal(22, 6) as final_zonal_capacity_price,
    prices.transitional_price::decimal(22, 6) as transitional_ia_cp_cost_component,
    {{ cents(priced('obligations.ucap_mw', 'prices.daily_price')) }} as locational_reliability_charge,
    {{ cents(priced('obligations.ucap_mw', 'prices.transitional_price')) }}
        as cp_transitional_locational_reliability_charge,
    {{ version_column('obligations') }}
from {{ ref('stg_capacity_obligations') }} as obligations
{{ join_account_and_version('obligations') }}
left join {{ ref('capacity_prices') }} as prices on obligations.date = prices.date and obligations.zone = prices.zone
