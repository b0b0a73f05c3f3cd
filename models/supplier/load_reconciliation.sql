-- LoadRec: one row per account, hour and node, on the days with final loads.
with hours as (
    select
        {% for part in var('price_components') %}
            prices.rt_{{ part }}_price_sum,
            {{ priced('loads.reconciliation_mw_sum', 'prices.rt_' ~ part ~ '_price_sum') }} as {{ part }}_times_144,
        {% endfor %}
        loads.*
    from {{ ref('final_load_hours') }} as loads
    left join {{ ref('final_load_prices') }} as prices
        on loads.date = prices.date and loads.hour_start = prices.hour_start and loads.pnode_id = prices.pnode_id
)

select
    {{ hourly_columns('hours') }},
    hours.pnode_id,
    hours.billing_month,
    {% for load in ['scheduled', 'final', 'reconciliation'] %}
        {{ per_hour('hours.' ~ load ~ '_mw_sum', scale=6, decimals=6) }} as {{ load }}_mwh,
    {% endfor %}
    {% for part in var('price_components') %}
        {{ per_hour('hours.rt_' ~ part ~ '_price_sum', scale=6, decimals=6) }} as rt_{{ part }}_price,
        {{ divide('hours.' ~ part ~ '_times_144', 144, scale=2, decimals=12) }} as {{ part }}_charge,
    {% endfor %}
    {{ version_and_time_columns('hours') }}
from hours
{{ join_account_and_version('hours') }}
