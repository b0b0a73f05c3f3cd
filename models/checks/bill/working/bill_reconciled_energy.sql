-- One row per invoice and line of LoadRec: its sum, if it has every day of the months that it reconciles.
with days as (
    select
        customer_id,
        date,
        billing_month,
        count(*) over (partition by customer_id, {{ month_of('date') }}) = day(last_day(date)) as is_of_whole_month
    from {{ ref('final_load_days') }}
),

months as (
    select
        customer_id,
        billing_month,
        bool_and(is_of_whole_month) as is_whole,
        count(*) as days,
        {{ month_of('min(date)') }} as first_day,
        last_day(max(date)) as last_day
    from days
    group by customer_id, billing_month
)

select
    bills.customer_id,
    bills.month,
    lines.line_item,
    case when months.is_whole then ours.amount end as ours,
    months.days,
    coalesce(months.first_day, (bills.month - interval 2 month)::date) as first_day,
    coalesce(months.last_day, (bills.month - interval 1 month)::date - 1) as last_day
from {{ ref('bill_headers') }} as bills
cross join unnest([1400, 1410, 1420]) as lines (line_item)
left join months on bills.customer_id = months.customer_id and bills.month = months.billing_month
left join {{ ref('line_item_days') }} as ours
    on bills.customer_id = ours.customer_id and bills.month = ours.date and lines.line_item = ours.line_item
where not bills.is_preliminary
