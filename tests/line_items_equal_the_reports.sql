-- The columns of each line item are written out here, apart from the YAML that the model is generated from.
-- A line item that is not listed here fails.
{% set reports = {
    'nits_charge_summary': {1100: 'network_service_charge', 1102: 'network_service_exempt_charge'},
    'nits_credit_summary': {2100: 'network_service_credit', 2102: 'network_service_exempt_credit'},
    'low_voltage_nits_charge_summary': {1101: 'lv_network_srv_ch'},
    'capacity_transaction_charges_and_credits': {
        1650: 'non_unit_specific_cap_transaction_charge', 2650: 'non_unit_specific_cap_transaction_credit'
    },
    'load_management_test_failure_charge_summary': {1666: 'ilr_test_chr'},
    'locational_reliability_charge_summary': {
        1610: 'locational_reliability_charge', 1611: 'cp_transitional_locational_reliability_charge'
    },
    'rpm_auction_credits': {2600: 'rpm_auction_credit + rpm_auction_make_whole_credit'},
    'spot_market_energy_charge_summary': {1200: 'da_spot_market_energy_charge', 1205: 'bal_spot_market_energy_charge'},
    'congestion_charge_summary': {
        1210: 'da_implicit_congestion_charge + da_explicit_congestion_charge',
        1215: 'bal_implicit_congestion_charge + bal_explicit_congestion_charge',
    },
    'loss_charge_summary': {
        1220: 'da_implicit_loss_charge + da_explicit_loss_charge',
        1225: 'bal_implicit_loss_charge + bal_explicit_loss_charge',
    },
    'load_reconciliation': {1400: 'energy_charge', 1410: 'congestion_charge', 1420: 'loss_charge'},
} %}

with amounts as (
    {% for view, items in reports.items() %}
        select
            customer_id,
            {{ 'billing_month' if view == 'load_reconciliation' else 'date' }} as date,
            unnest({{ items | list }}) as line_item,
            unnest([{{ items.values() | join(', ') }}])::decimal(35, 13) as amount
        from {{ ref(view) }}

        union all
    {% endfor %}

    select
        customer_id,
        date,
        line_item,
        credit as amount
    from {{ ref('revenue_requirement_credits') }}
),

expected as (
    select
        customer_id,
        date,
        line_item,
        case when count(amount) = count(*) then round(sum(amount), 2) end as total,
        case when line_item >= 2000 then -total else total end as net_amount
    from amounts
    group by customer_id, date, line_item
),

actual as (
    select
        customer_id,
        date,
        line_item,
        amount,
        net_amount
    from {{ ref('line_items') }}
)

{{ differences('actual', 'expected') }}
