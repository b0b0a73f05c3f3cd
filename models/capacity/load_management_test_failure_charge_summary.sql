-- LMTstFlCh: one row per account, day, zone and curtailment service provider with a deficiency.
-- The comments give PJM's column numbers.
with failures as (
    select
        deficiencies.*,
        -- 1666.12. greatest skips NULL, but the addition keeps a missing rate missing.
        (rates.weighted_daily_rate + greatest(rates.weighted_daily_rate * 0.2, 20))::decimal(22, 7) as failure_rate
    from {{ ref('stg_load_management_deficiencies') }} as deficiencies
    left join {{ ref('weighted_daily_rates') }} as rates
        on
            deficiencies.customer_id = rates.customer_id
            and deficiencies.date = rates.date
            and deficiencies.zone = rates.zone
    where deficiencies.deficiency_mw <> 0 and deficiencies.is_within_format
)

select
    {{ daily_columns('failures') }},
    failures.zone as ilr_zone,
    coalesce(providers.customer_code, failures.csp_code) as csp_cust_code,
    failures.deficiency_mw::decimal(22, 6) as defmw,
    failures.failure_rate as ilr_rate,
    -- 1666.01 = 1666.11 × 1666.12, not rounded.
    (failures.deficiency_mw * failures.failure_rate)::decimal(32, 13) as ilr_test_chr,
    {{ version_column('failures') }}
from failures
{{ join_account_and_version('failures') }}
left join {{ ref('stg_accounts') }} as providers on failures.csp_code = providers.account_key
