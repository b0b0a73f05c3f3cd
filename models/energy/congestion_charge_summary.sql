-- CongCh: one row per account and hour. The comments give PJM's column numbers.
-- Each side's amount is Σ MW × congestion price over the account's nodes, and is rounded here, once.
select
    {{ hourly_columns('hours') }},

    -- Day-ahead: 1210.16, .11, .17, .12, then 1210.01 = 1210.11 − 1210.12, and 1210.02.
    hours.da_withdrawal_mwh::decimal(22, 9) as da_congestion_withdrawal_mwh,
    {{ rounded('hours.da_congestion_withdrawal_amount', scale=2) }} as da_congestion_withdrawal_charge,
    hours.da_injection_mwh::decimal(22, 9) as da_congestion_injection_mwh,
    {{ rounded('hours.da_congestion_injection_amount', scale=2) }} as da_congestion_injection_credit,
    (da_congestion_withdrawal_charge - da_congestion_injection_credit)::decimal(22, 2)
        as da_implicit_congestion_charge,
    hours.da_congestion_explicit as da_explicit_congestion_charge,

    -- Balancing: 1215.18, .11, .19, .12, then 1215.01 = 1215.11 − 1215.12, and 1215.02.
    -- The deviation is RT − DA in each five minutes, so its sum over the hour is divided by 12.
    {{ per_hour('hours.withdrawal_deviation_sum', scale=9, decimals=6) }} as bal_congestion_withdrawal_dev,
    {{ per_hour('hours.bal_congestion_withdrawal_sum', scale=2) }} as bal_congestion_withdrawal_charge,
    {{ per_hour('hours.injection_deviation_sum', scale=9, decimals=6) }} as bal_congestion_injection_dev,
    {{ per_hour('hours.bal_congestion_injection_sum', scale=2) }} as bal_congestion_injection_credit,
    (bal_congestion_withdrawal_charge - bal_congestion_injection_credit)::decimal(22, 2)
        as bal_implicit_congestion_charge,
    hours.bal_congestion_explicit as bal_explicit_congestion_charge,

    {{ version_and_time_columns('hours') }}
from {{ ref('account_hour_totals') }} as hours
{{ join_account_and_version('hours') }}
