-- One row per account and hour for its positions (transaction_id is NULL), and one for each transaction it pays.
-- A transaction withdraws at its sink and injects at its source.
with sides as (
    select
        customer_id,
        date,
        hour_start,
        sum(case when is_withdrawal then da_mw else 0 end) as da_withdrawal_mwh,
        sum(case when not is_withdrawal then da_mw else 0 end) as da_injection_mwh,
        {{ strict_sum('deviation_sum', 'is_withdrawal') }} as withdrawal_deviation_sum,
        {{ strict_sum('deviation_sum', 'not is_withdrawal') }} as injection_deviation_sum,
        {% for part in var('price_components') %}
            {{ strict_sum('da_' ~ part ~ '_amount', 'is_withdrawal') }} as da_{{ part }}_withdrawal_amount,
            {{ strict_sum('da_' ~ part ~ '_amount', 'not is_withdrawal') }} as da_{{ part }}_injection_amount,
            {{ strict_sum('bal_' ~ part ~ '_amount_sum', 'is_withdrawal') }} as bal_{{ part }}_withdrawal_sum,
            {{ strict_sum('bal_' ~ part ~ '_amount_sum', 'not is_withdrawal') }} as bal_{{ part }}_injection_sum,
        {% endfor %}
        {% for part in ['congestion', 'loss'] %}
            max(case when kind = 'sink' then da_{{ part }}_price end) as da_sink_{{ part }}_price,
            max(case when kind = 'source' then da_{{ part }}_price end) as da_source_{{ part }}_price,
            max(case when kind = 'sink' then rt_{{ part }}_price_sum end) as rt_sink_{{ part }}_price_sum,
            max(case when kind = 'source' then rt_{{ part }}_price_sum end) as rt_source_{{ part }}_price_sum,
        {% endfor %}
        transaction_id
    from {{ ref('priced_quantities') }}
    group by customer_id, date, hour_start, transaction_id
)

select
    *,
    -- A transaction's explicit charge is its sink less its source, rounded once.
    {{ rounded('da_congestion_withdrawal_amount - da_congestion_injection_amount', 2) }} as da_congestion_explicit,
    {{ per_hour('bal_congestion_withdrawal_sum - bal_congestion_injection_sum', 2) }} as bal_congestion_explicit,
    {{ rounded('da_loss_withdrawal_amount - da_loss_injection_amount', 2) }} as da_loss_explicit,
    {{ per_hour('bal_loss_withdrawal_sum - bal_loss_injection_sum', 2) }} as bal_loss_explicit
from sides
