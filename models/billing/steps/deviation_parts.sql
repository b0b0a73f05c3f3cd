-- One row per account, hour, side and place: how far real time was from day-ahead, in the shape of quantity_parts.
-- A place is a node's zone, or the node where it has none.
with nodes as (
    select * from {{ ref('nodes') }}
),

hours as (
    select
        hours.*,
        nodes.zone,
        nodes.region
    from {{ ref('hourly_quantities') }} as hours
    left join nodes on hours.pnode_id = nodes.pnode_id
    where hours.kind <> 'source'
),

given as (
    select
        accounts.customer_id,
        given.date
    from {{ ref('billing_quantities') }} as given
    inner join {{ ref('stg_accounts') }} as accounts on given.customer_code = accounts.account_key
    where given.quantity = 'deviations'
),

places as (
    select
        hours.customer_id,
        hours.date,
        hours.hour_start,
        hours.is_withdrawal,
        hours.zone,
        hours.region,
        case when hours.zone is null then hours.pnode_id end as pnode_id,
        -- PJM's rules for generation, bilaterals and up-to-congestion transactions are not known here.
        not bool_or(hours.is_unmetered or hours.kind in ('generation', 'purchase', 'sale', 'sink')) as is_known,
        sum(hours.rt_mw_sum - hours.da_mw * 12) as deviation_sum,
        sum(case when hours.five_minute_rows = 0 then hours.hourly_rt_mw else 0 end - hours.da_mw) as steady_mw
    from hours
    anti join given on hours.customer_id = given.customer_id and hours.date = given.date
    where hours.transaction_id is null or hours.is_virtual
    group by all
),

-- Since April 2018 a deviation is taken for each five minutes.
intervals as (
    select
        positions.customer_id,
        positions.interval_start_utc,
        positions.kind in ('demand', 'sale', 'export') as is_withdrawal,
        nodes.zone,
        nodes.region,
        case when nodes.zone is null then positions.pnode_id end as pnode_id,
        sum(positions.mw) as mw
    from {{ ref('stg_positions') }} as positions
    left join nodes on positions.pnode_id = nodes.pnode_id
    where
        positions.interval_minutes = 5
        and positions.date >= date '2018-04-01'
    group by all
),

place_deviations as (
    select
        places.*,
        case
            when not places.is_known then null
            when count(intervals.mw) = 0 then abs(places.deviation_sum) * 2
            else (sum(abs(places.steady_mw + intervals.mw)) + (12 - count(intervals.mw)) * abs(places.steady_mw)) * 2
        end as times_24
    from places
    left join intervals
        on
            places.customer_id = intervals.customer_id
            and places.hour_start = date_trunc('hour', intervals.interval_start_utc)
            and places.is_withdrawal = intervals.is_withdrawal
            and places.zone is not distinct from intervals.zone
            and places.region is not distinct from intervals.region
            and places.pnode_id is not distinct from intervals.pnode_id
    group by
        places.customer_id, places.date, places.hour_start, places.is_withdrawal, places.zone, places.region,
        places.pnode_id, places.is_known, places.deviation_sum, places.steady_mw
)

select
    customer_id,
    date,
    hour_start,
    'deviations' as quantity,
    times_24,
    -- What is unknown in no place is unknown in all.
    case when is_known then zone end as zone,
    case when is_known then region end as region,
    true as is_reading
from place_deviations
