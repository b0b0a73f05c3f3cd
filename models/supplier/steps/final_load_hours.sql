-- One row per account, hour and node with either load or DA demand, on the days with final loads.
-- A name that ends in _sum is a sum over the hour's twelve intervals. An hour that lacks some has none.
with days as (
    select * from {{ ref('final_load_days') }}
),

loads as (
    select
        accounts.customer_id,
        loads.date,
        loads.interval_start_utc,
        loads.interval_minutes,
        loads.pnode_id,
        loads.mw,
        'final' as side
    from {{ ref('final_loads') }} as loads
    inner join {{ ref('stg_accounts') }} as accounts on loads.customer_code = accounts.account_key

    union all

    select
        customer_id,
        date,
        interval_start_utc,
        interval_minutes,
        pnode_id,
        mw,
        case when market = 'RT' then 'scheduled' else 'day_ahead' end as side
    from {{ ref('stg_positions') }}
    where kind = 'demand'
)

select
    loads.customer_id,
    loads.date,
    date_trunc('hour', loads.interval_start_utc) as hour_start,
    loads.pnode_id,
    {% for side in ['scheduled', 'final'] %}
        {% set is_side = "loads.side = '" ~ side ~ "'" %}
        count(case when {{ is_side }} and loads.interval_minutes = 5 then 1 end) as {{ side }}_intervals,
        case {{ side }}_intervals
            when 0 then sum(case when {{ is_side }} then loads.mw * 12 end)
            when 12 then sum(case when {{ is_side }} and loads.interval_minutes = 5 then loads.mw end)
        end::decimal(14, 6) as {{ side }}_mw_sum,
    {% endfor %}
    (final_mw_sum - scheduled_mw_sum)::decimal(15, 6) as reconciliation_mw_sum,
    days.billing_month
from loads
inner join days on loads.customer_id = days.customer_id and loads.date = days.date
group by loads.customer_id, loads.date, hour_start, loads.pnode_id, days.billing_month
