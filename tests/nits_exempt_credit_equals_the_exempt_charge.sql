-- NITSCr has every owner's share, and 2102.01 = 1102.01 for an exempt owner.
with expected as (
    select
        owners.customer_code,
        owners.date,
        owners.zone,
        owners.revenue_share,
        case when owners.is_exempt then charges.network_service_exempt_charge else 0 end as exempt_credit
    from {{ ref('transmission_owners') }} as owners
    left join {{ ref('nits_charge_summary') }} as charges
        on
            owners.customer_code = upper(charges.customer_code)
            and owners.date = charges.date
            and owners.zone = charges.zone
),

actual as (
    select
        upper(customer_code) as customer_code,
        date,
        zone,
        zone_revenue_requirement_share,
        network_service_exempt_credit
    from {{ ref('nits_credit_summary') }}
)

{{ differences('actual', 'expected') }}
