-- NITSCr: one row per owner, day and zone. The comments give PJM's column numbers.
select
    {{ daily_columns('owners') }},
    owners.zone,
    owners.total_charge as total_zone_network_service_charge,
    owners.revenue_share::decimal(22, 9) as zone_revenue_requirement_share,
    -- 2102.01 = 1102.01: an exempt owner gets its own charge back.
    case when owners.is_exempt then owners.own_charge else 0 end::decimal(22, 2) as network_service_exempt_credit,
    -- 2100.01 = 2100.11 × 2100.12. A share of 0 needs no total.
    {{ cents('case when owners.revenue_share = 0 then 0 else owners.total_charge end * owners.revenue_share') }}
        as network_service_credit,
    {{ version_column('owners') }}
from {{ ref('owner_shares') }} as owners
{{ join_account_and_version('owners') }}
