-- One row per account and day with demand. load_sum is a sum over five-minute intervals: twelve times the MWh.
with node_hours as (
    select
        customer_id,
        date,
        date_trunc('hour', interval_start_utc) as hour_start,
        sum(case when market = 'DA' then mw * 12 end) as da_sum,
        coalesce(
            sum(case when interval_minutes = 5 then mw end),
            sum(case when market = 'RT' and interval_minutes = 60 then mw * 12 end)
        ) as rt_sum
    from {{ ref('stg_positions') }}
    where kind = 'demand' and {{ in_scope('date') }}
    group by customer_id, date, hour_start, pnode_id
),

hours as (
    select
        customer_id,
        date,
        coalesce(sum(rt_sum), sum(da_sum)) as load_sum,
        sum(rt_sum) as rt_sum
    from node_hours
    group by customer_id, date, hour_start
)

select
    {{ month_of('date') }} as month,
    customer_id,
    date,
    sum(load_sum)::decimal(22, 6) as load_sum,
    sum(rt_sum)::decimal(22, 6) as rt_sum
from hours
group by customer_id, date
