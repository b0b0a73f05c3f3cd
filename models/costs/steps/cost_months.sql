-- One row per account and operating month with a cost: what it rests on, its last day, and its load.
with costs as (
    select * from {{ ref('billed_costs') }}
),

candidates as (
    select
        customer_id,
        month,
        'billed' as basis,
        least(end_date, last_day(month)) as last_day
    from {{ ref('bills') }}
    where is_checked and kind = 'monthly' and is_complete

    union all

    select
        customer_id,
        month,
        'estimate' as basis,
        last_day
    from {{ ref('estimate_days') }}
    where is_latest and has_inputs

    union all

    select
        customer_id,
        month,
        'partial' as basis,
        last_day(month) as last_day
    from costs
    where amount <> 0
),

months as (
    select
        *,
        (customer_id, month) in (
            select (costs.customer_id, costs.month) from costs
            where costs.line_item = 1400 and costs.amount <> 0
        ) as is_reconciled
    from candidates
    where customer_id is not null
    qualify row_number() over (partition by customer_id, month order by basis) = 1
),

loads as (
    select
        months.*,
        count(scheduled.date) > 0 as has_demand,
        count(finals.date) > 0 as has_final_loads,
        {{ strict_sum('finals.load_sum') }} as final_sum,
        {{ strict_sum('scheduled.rt_sum') }} as rt_sum,
        {{ strict_sum('case when scheduled.is_whole then scheduled.load_sum end') }} as assumed_sum
    from months
    cross join unnest(generate_series(months.month, months.last_day, interval 1 day)) as days (date)
    left join {{ ref('daily_loads') }} as scheduled
        on months.customer_id = scheduled.customer_id and days.date::date = scheduled.date
    left join {{ ref('daily_final_loads') }} as finals
        on months.customer_id = finals.customer_id and days.date::date = finals.date
    group by months.customer_id, months.month, months.basis, months.last_day, months.is_reconciled
)

select
    customer_id,
    month,
    basis,
    last_day,
    is_reconciled,
    case when is_reconciled then final_sum else rt_sum end::decimal(22, 6) as load_sum,
    has_demand or (is_reconciled and has_final_loads) as has_loads,
    -- What the books are held against.
    case when is_reconciled and has_final_loads then 'final_loads' else 'positions' end as load_input,
    case
        when load_input = 'final_loads' then final_sum
        when basis = 'estimate' then assumed_sum
        else rt_sum
    end::decimal(22, 6) as account_load_sum,
    is_reconciled and has_demand and not has_final_loads as awaits_final_loads
from loads
