-- One row per deal and day in scope, with what its energy was worth at the LMP. Both amounts are negative for a sale.
with deals as not materialized (
    select * from {{ ref('stg_deals') }}
    where {{ is_chosen() }}
),

used as (
    select distinct
        date,
        pnode_id
    from deals
),

used_prices as (
    select prices.* from {{ ref('prices') }} as prices
    inner join used on prices.date = used.date and prices.pnode_id = used.pnode_id
),

node_prices as (
    {{ prices_by_node_and_hour('used_prices') }}
),

lmps as (
    select
        date,
        hour_start,
        pnode_id,
        unnest(['DA', 'RT']) as market,
        unnest([
            ((da_energy_price + da_congestion_price + da_loss_price) * 12)::decimal(16, 6),
            (rt_energy_price_sum + rt_congestion_price_sum + rt_loss_price_sum)::decimal(16, 6)
        ]) as lmp_sum
    from node_prices
),

-- Deals of one size share their roundings, so those are worked out once.
blocks as (
    select distinct
        date,
        pnode_id,
        market,
        class_type,
        is_financial,
        mw
    from deals
),

block_values as (
    select
        blocks.*,
        count(*) as hours,
        {{ strict_sum(per_hour('blocks.mw::decimal(19, 3) * lmps.lmp_sum', scale=2, decimals=9)) }} as market_value
    from blocks
    inner join {{ ref('deal_class_hours') }} as hours
        on blocks.date = hours.date and blocks.class_type = hours.class_type
    left join lmps
        on
            blocks.date = lmps.date
            and hours.hour_start = lmps.hour_start
            and blocks.pnode_id = lmps.pnode_id
            and blocks.market = lmps.market
    group by blocks.date, blocks.pnode_id, blocks.market, blocks.class_type, blocks.is_financial, blocks.mw
)

select
    deals.*,
    case when deals.kind = 'sale' then -1 else 1 end as direction,
    (deals.mw * coalesce(block_values.hours, 0))::decimal(19, 3) as mwh,
    (direction * mwh)::decimal(19, 3) * deals.price as contract_amount,
    direction * case when block_values.hours is null then 0 else block_values.market_value end as market_value
from deals
left join block_values
    on
        deals.date = block_values.date
        and deals.pnode_id = block_values.pnode_id
        and deals.market = block_values.market
        and deals.class_type = block_values.class_type
        and deals.is_financial = block_values.is_financial
        and deals.mw = block_values.mw
