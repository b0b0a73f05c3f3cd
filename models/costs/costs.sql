-- One row per account, operating month and component that is other than 0 in this month or on the bill before.
with months as (
    select * from {{ ref('cost_months') }}
),

sums as (
    select
        customer_id,
        customer_code,
        month,
        component,
        {{ strict_sum('amount') }}::decimal(22, 2) as amount
    from {{ ref('cost_lines') }}
    group by customer_id, customer_code, month, component
),

sides as (
    select
        *,
        true as is_own
    from sums

    union all

    select
        * replace ((month + interval 1 month)::date as month),
        false as is_own
    from sums
),

pairs as (
    select
        customer_id,
        customer_code,
        month,
        component,
        {{ strict_sum('amount', 'is_own') }}::decimal(22, 2) as amount,
        {{ strict_sum('amount', 'not is_own') }}::decimal(22, 2) as earlier_amount
    from sides
    group by customer_id, customer_code, month, component
),

compared as (
    select
        pairs.*,
        months.basis,
        months.load_sum,
        earlier.load_sum as earlier_load_sum,
        months.basis = 'billed' and earlier.basis = 'billed' as are_both_billed,
        case when are_both_billed then pairs.amount - pairs.earlier_amount end as change,
        case when change is not null then pairs.earlier_amount * (months.load_sum - earlier.load_sum) end as by_volume,
        case when months.basis <> 'partial' then pairs.amount * 12 end as twelve_amounts
    from pairs
    inner join months on pairs.customer_id = months.customer_id and pairs.month = months.month
    left join months as earlier
        on pairs.customer_id = earlier.customer_id and pairs.month = earlier.month + interval 1 month
    -- Only a bill can say that a component fell to 0.
    where pairs.amount is distinct from 0 or (pairs.earlier_amount is distinct from 0 and are_both_billed)
)

select
    customer_code,
    strftime(month, '%Y-%m') as month,
    component,
    amount,
    {{ per_hour('load_sum', scale=6, decimals=6) }} as load_mwh,
    {{ divide('twelve_amounts', 'load_sum', scale=4, decimals=6) }} as per_mwh,
    change::decimal(22, 2) as change,
    {{ divide('by_volume', 'earlier_load_sum', scale=2, decimals=8) }} as volume_effect,
    (change - volume_effect)::decimal(22, 2) as rate_effect,
    basis
from compared
{{ unless_a_month_waits() }}
