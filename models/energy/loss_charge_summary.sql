-- LossCh: one row per account and hour: congestion_charge_summary, at the loss price.
select
    {{ hourly_columns('hours') }},

    hours.da_withdrawal_mwh::decimal(22, 9) as da_loss_withdrawal_mwh,
    {{ rounded('hours.da_loss_withdrawal_amount', scale=2) }} as da_loss_withdrawal_charge,
    hours.da_injection_mwh::decimal(22, 9) as da_loss_injection_mwh,
    {{ rounded('hours.da_loss_injection_amount', scale=2) }} as da_loss_injection_credit,
    (da_loss_withdrawal_charge - da_loss_injection_credit)::decimal(22, 2) as da_implicit_loss_charge,
    hours.da_loss_explicit as da_explicit_loss_charge,

    {{ per_hour('hours.withdrawal_deviation_sum', scale=9, decimals=6) }} as bal_loss_withdrawal_dev,
    {{ per_hour('hours.bal_loss_withdrawal_sum', scale=2) }} as bal_loss_withdrawal_charge,
    {{ per_hour('hours.injection_deviation_sum', scale=9, decimals=6) }} as bal_loss_injection_dev,
    {{ per_hour('hours.bal_loss_injection_sum', scale=2) }} as bal_loss_injection_credit,
    (bal_loss_withdrawal_charge - bal_loss_injection_credit)::decimal(22, 2) as bal_implicit_loss_charge,
    hours.bal_loss_explicit as bal_explicit_loss_charge,

    {{ version_and_time_columns('hours') }}
from {{ ref('account_hour_totals') }} as hours
{{ join_account_and_version('hours') }}
