-- One row per doubtful hole in a series of positions.
with days as (
    select * from {{ ref('position_days') }}
),

node_days as (
    select
        customer_id,
        date,
        kind,
        pnode_id,
        bool_or(market = 'RT') as has_rt,
        bool_or(bool_or(market = 'RT')) over (partition by customer_id, date, kind) as kind_has_rt
    from days
    group by customer_id, date, kind, pnode_id
),

hours_of_holed_series as (
    select
        customer_id,
        market,
        pnode_id,
        kind,
        unnest(range(min(first_hour), max(last_hour), interval 1 hour)) as hour_start
    from days
    where kind in ('demand', 'generation')
    group by customer_id, market, pnode_id, kind, {{ month_of('date') }}
    having sum(bit_count(hours_present)) <= date_diff('hour', min(first_hour), max(last_hour))
),

dated_hours as (
    select
        *,
        {{ to_eastern('hour_start') }}::date as date
    from hours_of_holed_series
),

holes as (
    select hours.* from dated_hours as hours
    left join days
        on
            hours.customer_id = days.customer_id
            and hours.date = days.date
            and hours.market = days.market
            and hours.pnode_id = days.pnode_id
            and hours.kind = days.kind
    where (coalesce(days.hours_present, 0) >> date_diff('hour', hours.date::timestamp, hours.hour_start)) % 2 = 0
)

select
    {{ gap(
        'warning', 'node_without_rt', 'position_quantities',
        "'Node ' || pnode_id || ' has DA ' || kind || ' and no RT row all day, which counts as 0'", "'load positions'"
    ) }}
from node_days
where kind_has_rt and not has_rt

union all

select
    {{ gap(
        'warning', 'position_hole', 'position_quantities',
        "'A hole in ' || market || ' ' || kind || ' at node ' || pnode_id", "'load positions'", hour='hour_start'
    ) }}
from holes
