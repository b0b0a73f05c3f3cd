-- One row per account, month and deal.
with months as (
    select
        customer_code,
        strftime(date, '%Y-%m') as month,
        deal_id,
        max(counterparty) as counterparty,
        sum(mwh)::decimal(22, 3) as mwh,
        {{ cents(strict_sum('contract_amount')) }} as contract_amount,
        {{ cents(strict_sum('market_value')) }} as market_value
    from {{ ref('deal_days') }}
    group by customer_code, month, deal_id
)

select
    *,
    (market_value - contract_amount)::decimal(22, 2) as gain
from months
