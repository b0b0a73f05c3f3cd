-- NITSCh: one row per account, day and zone.
select
    {{ daily_columns('charges') }},
    charges.zone,
    charges.peak_load_mw as daily_peak_load,
    charges.daily_rate as network_rate,
    case when charges.is_exempt then charges.amount else 0 end::decimal(22, 2) as network_service_exempt_charge,
    case when charges.is_exempt then 0 else charges.amount end::decimal(22, 2) as network_service_charge,
    {{ version_column('charges') }}
from {{ ref('network_charges') }} as charges
{{ join_account_and_version('charges') }}
