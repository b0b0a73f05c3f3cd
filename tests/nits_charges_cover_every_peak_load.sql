-- NITSCh has each account's load in each zone. An exempt owner has no charge, and nobody else an exempt charge.
with loads as (
    select
        upper(customer_code) as customer_code,
        date,
        zone,
        sum(peak_load_mw) as peak_load_mw
    from {{ ref('peak_loads') }}
    group by all
),

expected as (
    select
        *,
        0 as amount_in_other_column
    from loads
),

actual as (
    select
        upper(charges.customer_code) as customer_code,
        charges.date,
        charges.zone,
        charges.daily_peak_load,
        case when owners.is_exempt then charges.network_service_charge else charges.network_service_exempt_charge end
            as amount_in_other_column
    from {{ ref('nits_charge_summary') }} as charges
    left join {{ ref('transmission_owners') }} as owners
        on
            upper(charges.customer_code) = owners.customer_code
            and charges.date = owners.date
            and charges.zone = owners.zone
)

{{ differences('actual', 'expected') }}
