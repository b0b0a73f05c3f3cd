-- One row per account, day that ends an estimate, and line of the latest earlier bill, without what that billed for
-- other months.
with monthly_loads as (
    select
        customer_id,
        month,
        sum(load_sum)::decimal(22, 6) as load_sum,
        sum(unmetered_hours) as unmetered_hours,
        count(case when is_whole then 1 end) = day(last_day(month)) as has_every_hour
    from {{ ref('daily_loads') }}
    group by customer_id, month
),

loads as (
    select
        months.customer_id,
        months.last_day,
        {{ strict_sum('days.load_sum') }}::decimal(22, 6) as load_sum,
        sum(days.unmetered_hours) as unmetered_hours
    from {{ ref('estimated_months') }} as months
    inner join {{ ref('daily_loads') }} as days
        on months.customer_id = days.customer_id and days.date between months.month and months.last_day
    group by months.customer_id, months.last_day
),

scales as (
    select
        months.*,
        coalesce(earlier.has_every_hour and earlier.load_sum > 0 and loads.load_sum is not null, false) as is_by_load,
        case when is_by_load then loads.unmetered_hours + earlier.unmetered_hours end as unmetered_hours,
        case when is_by_load then loads.load_sum else day(months.last_day) end as size,
        case when is_by_load then earlier.load_sum else day(last_day(months.last_bill_month)) end as earlier_size
    from {{ ref('estimated_months') }} as months
    left join loads on months.customer_id = loads.customer_id and months.last_day = loads.last_day
    left join monthly_loads as earlier
        on months.customer_id = earlier.customer_id and months.last_bill_month = earlier.month
),

lines as (
    select
        scales.*,
        billed.line_item,
        billed.amount as billed,
        billed.amount * scales.size as product
    from scales
    inner join {{ ref('billed_lines') }} as billed
        on scales.customer_id = billed.customer_id and scales.last_bill_month = billed.month
    where billed.source_month is null and not {{ is_load_reconciliation('billed.line_item') }}
)

select
    customer_id,
    month,
    last_day,
    line_item,
    {{ divide('product', 'earlier_size', scale=2, decimals=8) }} as amount,
    'last_bill' as basis,
    concat(
        billed, ' in ', strftime(last_bill_month, '%Y-%m'), ', scaled by ',
        case
            when is_by_load
                then concat(
                    'load: ', {{ per_hour('size', scale=3, decimals=6) }},
                    ' of ', {{ per_hour('earlier_size', scale=3, decimals=6) }}, ' MWh.'
                )
            else concat('days: ', size::integer, ' of ', earlier_size::integer, '.')
        end,
        {{ unmetered_note() }}
    ) as detail
from lines
