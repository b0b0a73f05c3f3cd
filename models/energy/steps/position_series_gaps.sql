-- One row per hour that a series of demand or generation lacks: between its rows, or where its other market goes on.
-- Once a month has a bill or final loads, a series should also reach every day on which its account has any quantity.
with days as (
    select
        *,
        {{ month_of('date') }} as month
    from {{ ref('position_days') }}
),

active_days as (
    select
        customer_id,
        date
    from days

    union

    select
        customer_id,
        date
    from {{ ref('stg_energy_transactions') }}
),

periods as (
    select * from {{ ref('billed_periods') }}

    union

    select
        customer_id,
        {{ month_of('date') }} as month,
        last_day(date) as last_day
    from {{ ref('final_load_days') }}
),

billed as (
    select
        bills.customer_id,
        bills.month,
        {{ day_start_utc('min(active_days.date)') }} as first_hour,
        {{ day_start_utc('max(active_days.date) + 1') }} - interval 1 hour as last_hour
    from active_days
    inner join periods as bills
        on active_days.customer_id = bills.customer_id and active_days.date between bills.month and bills.last_day
    group by bills.customer_id, bills.month
),

spans as (
    select
        customer_id,
        month,
        market,
        pnode_id,
        kind,
        min(first_hour) as own_first,
        max(last_hour) as own_last,
        sum(bit_count(hours_present)) as hour_count,
        -- Demand that is only metered at this node was bid at another.
        kind = 'demand' and bool_and(market = 'RT') over both_markets as is_bid_elsewhere,
        least(
            min(own_first) over both_markets,
            case when is_bid_elsewhere then min(case when market = 'DA' then own_first end) over same_kind end
        ) as first_of_markets,
        greatest(
            max(own_last) over both_markets,
            case when is_bid_elsewhere then max(case when market = 'DA' then own_last end) over same_kind end
        ) as last_of_markets
    from days
    where kind in ('demand', 'generation')
    group by customer_id, month, market, pnode_id, kind
    window
        both_markets as (partition by customer_id, month, pnode_id, kind),
        same_kind as (partition by customer_id, month, kind)
),

expected as (
    select
        spans.*,
        billed.last_hour as last_billed,
        least(spans.first_of_markets, billed.first_hour) as first_expected,
        greatest(spans.last_of_markets, billed.last_hour) as last_expected
    from spans
    left join billed on spans.customer_id = billed.customer_id and spans.month = billed.month
    -- A schedule of generation lists only the hours in which the unit runs.
    where spans.kind = 'demand' or spans.market = 'RT'
),

hours as (
    select
        *,
        unnest(generate_series(first_expected, last_expected, interval 1 hour)) as hour_start
    from expected
    where hour_count <= date_diff('hour', first_expected, last_expected)
),

dated_hours as (
    select
        *,
        {{ to_eastern('hour_start') }}::date as date,
        market || ' ' || kind || ' at node ' || pnode_id as series
    from hours
    where hour_start >= first_of_markets or hour_start <= last_billed
),

lacking as (
    select hours.* from dated_hours as hours
    left join days on {{ same('customer_id, date, market, pnode_id, kind', 'hours', 'days') }}
    where (coalesce(days.hours_present, 0) >> date_diff('hour', hours.date::timestamp, hours.hour_start)) % 2 = 0
)

select
    'warning' as severity,
    case when hour_start between own_first and own_last then 'position_hole' else 'series_stops' end as code,
    'position_quantities' as topic,
    date,
    customer_id,
    hour_start,
    case
        when hour_start < own_first
            then series || ' starts with hour ending ' || {{ ept_label(to_eastern('own_first'), 'own_first') }}
        when hour_start > own_last
            then series || ' ends with hour ending ' || {{ ept_label(to_eastern('own_last'), 'own_last') }}
        else 'A hole in ' || series
    end || case when code = 'series_stops' then ', so it has no rows' else '' end as problem,
    'load positions, or a row of 0 for those days if there was none' as remedy,
    'positions' as doubted_input,
    -- A unit's schedule may lack the same hours, unseen.
    case when kind = 'demand' then market end as doubted_market
from lacking
