-- One row per account, day, node and market whose prices a position, a transaction, an FTR or a deal uses.
with quantity_hours as (
    select
        customer_id,
        date,
        pnode_id,
        date_trunc('hour', interval_start_utc) as hour_start,
        bool_or(market = 'DA') as is_scheduled,
        min(interval_minutes) as interval_minutes
    from {{ ref('interval_quantities') }}
    group by customer_id, date, hour_start, pnode_id
),

ftr_nodes as (
    select distinct
        accounts.customer_id,
        ftrs.date,
        unnest([ftrs.source_pnode_id, ftrs.sink_pnode_id]) as pnode_id
    from {{ ref('ftrs') }} as ftrs
    inner join {{ ref('stg_accounts') }} as accounts on ftrs.customer_code = accounts.account_key
),

needed_hours as (
    select
        customer_id,
        date,
        pnode_id,
        hour_start,
        'RT' as market,
        interval_minutes,
        false as is_congestion_only
    from quantity_hours

    union all

    select
        customer_id,
        date,
        pnode_id,
        hour_start,
        'DA' as market,
        60 as interval_minutes,
        false as is_congestion_only
    from quantity_hours
    where is_scheduled

    union all

    select
        customer_id,
        date,
        pnode_id,
        unnest({{ hours_of_day('date') }}) as hour_start,
        'DA' as market,
        60 as interval_minutes,
        true as is_congestion_only
    from ftr_nodes

    union all

    select distinct
        customer_id,
        date,
        pnode_id,
        hour_start,
        market,
        60 as interval_minutes,
        false as is_congestion_only
    from {{ ref('deal_hours') }}
    where date <= current_date
)

select
    needed.customer_id,
    needed.date,
    needed.pnode_id,
    needed.market,
    min(needed.interval_minutes) as interval_minutes,
    bool_or(case
        when needed.is_congestion_only then priced.has_congestion
        else priced.finest_minutes <= needed.interval_minutes
    end is not true)
    or bool_or(needed.market = 'RT' and provisional.settled_on <= current_date) is true as is_lacking
from needed_hours as needed
left join {{ ref('priced_hours') }} as priced
    on
        needed.date = priced.date
        and needed.hour_start = priced.hour_start
        and needed.pnode_id = priced.pnode_id
        and needed.market = priced.market
left join {{ ref('provisional_prices') }} as provisional
    on needed.date = provisional.date and needed.pnode_id = provisional.pnode_id
group by needed.customer_id, needed.date, needed.pnode_id, needed.market
