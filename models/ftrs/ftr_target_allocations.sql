-- FTRAlloc: one row per account, FTR and hour of its class.
with ftrs as (
    select
        ftrs.*,
        accounts.customer_code,
        {{ version_column('ftrs') }}
    from {{ ref('stg_ftrs') }} as ftrs
    {{ join_account_and_version('ftrs') }}
),

da_prices as (
    select * from {{ ref('prices') }}
    where market = 'DA'
),

spreads as (
    select
        ftrs.*,
        hours.* exclude (date, class_type),
        sources.congestion_price as source_price,
        sinks.congestion_price as sink_price,
        sink_price - source_price as spread,
        case when ftrs.hedge_type = 'option' and spread < 0 then 0 else spread end as paid_spread
    from ftrs
    inner join {{ ref('ftr_class_hours') }} as hours on ftrs.date = hours.date and ftrs.class_type = hours.class_type
    left join da_prices as sources
        on
            ftrs.date = sources.date
            and hours.hour_start = sources.interval_start_utc
            and ftrs.source_pnode_id = sources.pnode_id
    left join da_prices as sinks
        on
            ftrs.date = sinks.date
            and hours.hour_start = sinks.interval_start_utc
            and ftrs.sink_pnode_id = sinks.pnode_id
)

select
    customer_id,
    customer_code,
    ept_hour_ending,
    gmt_hour_ending,
    ftr_id,
    class_type,
    hedge_type,
    source_pnode_id,
    sink_pnode_id,
    mw,
    source_price as da_source_congestion_price,
    sink_price as da_sink_congestion_price,
    {{ rounded(priced('mw', 'paid_spread'), scale=2) }} as target_allocation,
    version,
    date,
    hour_start as interval_start_utc
from spreads
