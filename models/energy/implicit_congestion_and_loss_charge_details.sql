-- ImplCongLoss: one row per account, hour and node with a position.
{% set sides = {'withdrawal': 'is_withdrawal', 'injection': 'not is_withdrawal'} %}
{% set amounts = {'withdrawal': 'withdrawal_charge', 'injection': 'injection_credit'} %}

with nodes as (
    select
        customer_id,
        date,
        hour_start,
        {% for side, is_on_side in sides.items() %}
            sum(case when {{ is_on_side }} then da_mw else 0 end) as da_{{ side }}_mwh,
            {{ strict_sum('deviation_sum', is_on_side) }} as {{ side }}_deviation_sum,
        {% endfor %}
        {% for part in ['congestion', 'loss'] %}
            max(da_{{ part }}_price) as da_{{ part }}_price,
            max(rt_{{ part }}_price_sum) as rt_{{ part }}_price_sum,
            {% for side, is_on_side in sides.items() %}
                {{ strict_sum('da_' ~ part ~ '_amount', is_on_side) }} as da_{{ part }}_{{ side }},
                {{ strict_sum('bal_' ~ part ~ '_amount_sum', is_on_side) }} as bal_{{ part }}_{{ side }}_sum,
            {% endfor %}
        {% endfor %}
        pnode_id
    from {{ ref('priced_quantities') }}
    where transaction_id is null
    group by customer_id, date, hour_start, pnode_id
)

select
    {{ hourly_columns('nodes') }},
    nodes.pnode_id,
    node_names.pnode_name,
    nodes.da_withdrawal_mwh::decimal(22, 9) as da_withdrawal_mwh,
    nodes.da_injection_mwh::decimal(22, 9) as da_injection_mwh,
    {{ per_hour('nodes.withdrawal_deviation_sum', scale=9, decimals=6) }} as bal_withdrawal_deviation_mwh,
    {{ per_hour('nodes.injection_deviation_sum', scale=9, decimals=6) }} as bal_injection_deviation_mwh,
    {% for part in ['congestion', 'loss'] %}
        nodes.da_{{ part }}_price::decimal(22, 6) as da_{{ part }}_price,
        {{ per_hour('nodes.rt_' ~ part ~ '_price_sum', scale=6, decimals=6) }} as rt_{{ part }}_price,
        {% for side, amount in amounts.items() %}
            {{ rounded('nodes.da_' ~ part ~ '_' ~ side, scale=6) }} as da_{{ part }}_{{ amount }},
        {% endfor %}
        {% for side, amount in amounts.items() %}
            {{ per_hour('nodes.bal_' ~ part ~ '_' ~ side ~ '_sum', scale=6) }}
                as bal_{{ part }}_{{ amount }},
        {% endfor %}
    {% endfor %}
    {{ version_and_time_columns('nodes') }}
from nodes
{{ join_account_and_version('nodes') }}
left join {{ ref('node_names') }} as node_names on nodes.date = node_names.date and nodes.pnode_id = node_names.pnode_id
