-- The rows of reports.earnings, with the MWh that the unit generated for the account, and what each MWh earned.
with generation as (
    select
        accounts.customer_code,
        strftime(stated.date, '%Y-%m') as month,
        stated.unit_id,
        round({{ strict_sum('stated.amount') }}, 3)::decimal(22, 3) as mwh
    from {{ ref('stated_earnings') }} as stated
    inner join {{ ref('statement_accounts') }} as accounts on stated.customer_id = accounts.customer_id
    where stated.product is null
    group by accounts.customer_code, month, stated.unit_id
),

totalled as (
    select
        earnings.*,
        generation.mwh,
        -- A battery takes more than it gives.
        case when generation.mwh > 0 then generation.mwh end as generated,
        {{ strict_sum('earnings.amount', over='same_unit') }} as total
    from {{ ref('earnings') }} as earnings
    left join generation on {{ same('customer_code, month, unit_id', 'earnings', 'generation') }}
    window same_unit as (partition by earnings.customer_code, earnings.month, earnings.unit_id, earnings.unit_name)
)

select
    * exclude (generated, total),
    {{ divide('amount', 'generated', scale=2, decimals=3) }} as per_mwh,
    {{ divide('total', 'generated', scale=2, decimals=3) }} as total_per_mwh
from totalled
