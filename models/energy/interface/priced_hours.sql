-- One row per node, market and hour that has a price.
with series as (
    select
        date,
        pnode_id,
        market,
        interval_minutes,
        date_trunc('hour', interval_start_utc) as hour_start,
        count(congestion_price) * interval_minutes = 60 as has_congestion,
        least(count(energy_price), count(congestion_price), count(loss_price)) * interval_minutes = 60 as is_whole
    from {{ ref('prices') }}
    group by date, hour_start, pnode_id, market, interval_minutes
)

select
    date,
    hour_start,
    pnode_id,
    market,
    len({{ hours_of_day('date') }}) as hours_in_day,
    bool_or(has_congestion) as has_congestion,
    min(case when is_whole then interval_minutes end) as finest_minutes
from series
group by date, hour_start, pnode_id, market
