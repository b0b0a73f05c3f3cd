-- One row per hour and node that a quantity uses that day. A price file may hold the whole market.
with used as (
    select distinct
        date,
        pnode_id
    from {{ ref('interval_quantities') }}
),

used_prices as (
    select prices.* from {{ ref('prices') }} as prices
    -- Not a semi join, which a filter on the day cannot pass.
    inner join used on prices.date = used.date and prices.pnode_id = used.pnode_id
)

{{ prices_by_node_and_hour('used_prices') }}
