-- One row per account and day with demand. A name that ends in _sum is twelve times the MWh.
-- rt_sum is empty unless the day is whole. load_sum is for estimates, and takes DA demand where meter data lacks.
with node_hours as (
    select
        customer_id,
        date,
        pnode_id,
        date_trunc('hour', interval_start_utc) as hour_start,
        sum(case when market = 'DA' then mw * 12 end) as da_sum,
        case count(case when interval_minutes = 5 then 1 end)
            when 0 then sum(case when market = 'RT' then mw * 12 end)
            when 12 then sum(case when interval_minutes = 5 then mw end)
        end as metered_sum,
        {{ month_nodes() }}
    from {{ ref('stg_positions') }}
    where kind = 'demand' and {{ in_scope('date') }}
    group by customer_id, date, hour_start, pnode_id
)

select
    {{ month_of('date') }} as month,
    customer_id,
    date,
    sum(coalesce(metered_sum, da_sum))::decimal(22, 6) as load_sum,
    {{ is_whole_day('coalesce(metered_sum, da_sum)') }} as is_whole,
    count(distinct case when metered_sum is null then hour_start end) as unmetered_hours,
    case when {{ is_whole_day('metered_sum') }} then sum(metered_sum) end::decimal(22, 6) as rt_sum
from node_hours
group by customer_id, date
