-- One row per account and hour, for whole days: any position or paid transaction brings in its day.
-- The amounts of positions are not rounded yet. An explicit charge is rounded for each transaction, then summed.
with hours as (
    select
        customer_id,
        date,
        bool_or(transaction_id is null) as has_positions,
        unnest({{ hours_of_day('date') }}) as hour_start
    from {{ ref('interval_quantities') }}
    group by customer_id, date
),

totals as (
    select
        *,
        transaction_id is null as is_positions
    from {{ ref('side_totals') }}
)

select
    hours.customer_id,
    hours.date,
    hours.hour_start,
    -- The positions of an hour are one row, so an amount that is unknown stays so.
    {% for column in [
        'da_withdrawal_mwh', 'da_injection_mwh', 'withdrawal_deviation_sum', 'injection_deviation_sum',
        'da_energy_withdrawal_amount', 'da_energy_injection_amount',
        'bal_energy_withdrawal_sum', 'bal_energy_injection_sum',
        'da_congestion_withdrawal_amount', 'da_congestion_injection_amount',
        'bal_congestion_withdrawal_sum', 'bal_congestion_injection_sum',
        'da_loss_withdrawal_amount', 'da_loss_injection_amount',
        'bal_loss_withdrawal_sum', 'bal_loss_injection_sum',
    ] %}
        case when bool_or(is_positions) then sum(case when is_positions then totals.{{ column }} end) else 0 end
            as {{ column }},
    {% endfor %}
    {% for column in ['da_congestion_explicit', 'bal_congestion_explicit', 'da_loss_explicit', 'bal_loss_explicit'] %}
        {{ strict_sum('totals.' ~ column, 'transaction_id is not null') }}::decimal(22, 2) as {{ column }},
    {% endfor %}
    hours.has_positions
from hours
left join totals
    on hours.customer_id = totals.customer_id and hours.date = totals.date and hours.hour_start = totals.hour_start
group by hours.customer_id, hours.date, hours.hour_start, hours.has_positions
