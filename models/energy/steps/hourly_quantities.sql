-- One row per account, hour and position or transaction leg. An hourly row is never expanded into twelve.
with totals as (
    select
        customer_id,
        date,
        hour_start,
        pnode_id,
        kind,
        transaction_id,
        is_virtual,
        is_deal,
        {% for part in var('price_components') %}
            sum(case when interval_minutes = 5 then {{ part }}_cost end) as five_minute_{{ part }}_cost,
        {% endfor %}
        coalesce(max(case when market = 'DA' then mw end), 0)::decimal(12, 6) as da_mw,
        max(case when market = 'RT' and interval_minutes = 60 then mw end) as hourly_rt_mw,
        count(case when interval_minutes = 5 then mw end) as five_minute_rows,
        sum(case when interval_minutes = 5 then mw end)::decimal(14, 6) as five_minute_mw_sum,
        five_minute_rows > 0 or hourly_rt_mw is not null as has_rt_row,
        min(case when interval_minutes = 5 then mw end) as lowest_mw,
        max(case when interval_minutes = 5 then mw end) as highest_mw
    from {{ ref('interval_costs') }}
    group by customer_id, date, hour_start, pnode_id, kind, transaction_id, is_virtual, is_deal
)

select
    * exclude (hourly_rt_mw, has_rt_row, lowest_mw, highest_mw),
    kind in ('demand', 'decrement', 'sale', 'export', 'sink') as is_withdrawal,
    coalesce(hourly_rt_mw, 0)::decimal(12, 6) as hourly_rt_mw,
    -- Five-minute rows take the place of the hourly row. An interval that a schedule lacks is 0, but not a meter's.
    kind in ('demand', 'generation') and five_minute_rows between 1 and 11 as lacks_readings,
    coalesce(five_minute_mw_sum, hourly_rt_mw * 12, 0)::decimal(14, 6) as rt_mw_sum,
    case
        when five_minute_rows = 0 then coalesce(hourly_rt_mw, 0) <> da_mw
        else lowest_mw <> da_mw or highest_mw <> da_mw or (five_minute_rows < 12 and da_mw <> 0)
    end as deviates,
    -- Without an RT row, the meter data has not arrived. A deal lacks one only where PJM's own list has it already.
    lacks_readings or not (has_rt_row or is_virtual or is_deal) as is_unmetered
from totals
