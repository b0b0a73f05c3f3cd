-- One row per account and hour, under the column names of eSchedules.
select
    customer_id as org_id,
    customer_code as org_name,
    ept_hour_ending,
    gmt_hour_ending,
    da_congestion_withdrawal_mwh as day_ahead_congestion_withdrawal_mwh,
    da_congestion_withdrawal_charge as day_ahead_congestion_withdrawal_charge,
    da_congestion_injection_mwh as day_ahead_congestion_injection_mwh,
    da_congestion_injection_credit as day_ahead_congestion_injection_credit,
    da_implicit_congestion_charge as day_ahead_implicit_congestion_charge,
    da_explicit_congestion_charge as day_ahead_explicit_congestion_charge,
    bal_congestion_withdrawal_dev as balancing_congestion_withdrawal_deviation_mwh,
    bal_congestion_withdrawal_charge as balancing_congestion_withdrawal_charge,
    bal_congestion_injection_dev as balancing_congestion_injection_deviation_mwh,
    bal_congestion_injection_credit as balancing_congestion_injection_credit,
    bal_implicit_congestion_charge as balancing_implicit_congestion_charge,
    bal_explicit_congestion_charge as balancing_explicit_congestion_charge,
    date as day,
    hour({{ to_eastern('interval_start_utc') }})::integer + 1 as hour_ending,
    date_diff('hour', {{ to_eastern('interval_start_utc') }}, interval_start_utc) = 4 as dst
from {{ ref('congestion_charge_summary') }}
