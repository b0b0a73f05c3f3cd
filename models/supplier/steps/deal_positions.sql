-- One row per account, market, hour, node and kind: the sum of its physical deals. A DA deal is in both markets.
with blocks as (
    select
        deals.customer_id,
        deals.date,
        days.market,
        deals.pnode_id,
        deals.kind,
        deals.class_type,
        sum(deals.mw) as mw
    from {{ ref('stg_deals') }} as deals
    inner join {{ ref('deal_position_days') }} as days
        on deals.customer_id = days.customer_id and deals.date = days.date
    where not deals.is_financial and (deals.market = 'DA' or days.market = 'RT')
    group by deals.customer_id, deals.date, days.market, deals.pnode_id, deals.kind, deals.class_type
)

select
    blocks.customer_id,
    blocks.date,
    blocks.market,
    hours.hour_start as interval_start_utc,
    blocks.pnode_id,
    blocks.kind,
    sum(blocks.mw)::decimal(12, 6) as mw
from blocks
inner join {{ ref('deal_class_hours') }} as hours on blocks.date = hours.date and blocks.class_type = hours.class_type
group by blocks.customer_id, blocks.date, blocks.market, hours.hour_start, blocks.pnode_id, blocks.kind
