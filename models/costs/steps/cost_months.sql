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
        customer_id,
        date,
        false as is_final,
        rt_sum as load_sum
    from {{ ref('daily_loads') }}

    union all

    select
        customer_id,
        date,
        true as is_final,
        load_sum
    from {{ ref('daily_final_loads') }}
)

select
    months.*,
    case when count(loads.load_sum) = day(months.last_day) then sum(loads.load_sum) end::decimal(22, 6) as load_sum
from months
left join loads
    on
        months.customer_id = loads.customer_id
        and loads.date between months.month and months.last_day
        and months.is_reconciled = loads.is_final
-- A month takes from later bills and is held against the one before, so none is given while any waits.
where (select count(*) from {{ ref('waiting_months') }}) = 0
group by months.customer_id, months.month, months.basis, months.last_day, months.is_reconciled
