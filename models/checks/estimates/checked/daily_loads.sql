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
    where kind = 'demand'
    group by customer_id, date, hour_start, pnode_id
),

marked as (
    select
        node_hours.*,
        node_hours.metered_sum is null and months.is_unpaired is true as may_count_twice
    from node_hours
    left join {{ ref('demand_months') }} as months
        on node_hours.customer_id = months.customer_id and {{ month_of('node_hours.date') }} = months.month
)

select
    {{ month_of('date') }} as month,
    customer_id,
    date,
    case when not bool_or(may_count_twice) then sum(coalesce(metered_sum, da_sum)) end::decimal(22, 6) as load_sum,
    load_sum is not null and {{ is_whole_day('coalesce(metered_sum, da_sum)') }} as is_whole,
    count(distinct case when metered_sum is null then hour_start end) as unmetered_hours,
    case when {{ is_whole_day('metered_sum') }} then sum(metered_sum) end::decimal(22, 6) as rt_sum
from marked
group by customer_id, date
