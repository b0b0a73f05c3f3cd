-- One row per account, day, zone and resource.
select
    *,
    committed_mw::decimal(19, 6) * daily_rate as daily_revenue
from {{ ref('stg_load_management_commitments') }}
