-- One row per owner, day and zone.
select
    {{ daily_columns('credits') }},
    credits.zone,
    credits.total_charge as total_zone_network_service_charge,
    credits.revenue_share::decimal(22, 9) as zone_revenue_requirement_share,
    credits.exempt_credit as network_service_exempt_credit,
    credits.credit as network_service_credit,
    {{ version_column('credits') }}
from {{ ref('network_credits') }} as credits
{{ join_account_and_version('credits') }}
