-- One row per hour and node with a final load that day.
with used as (
    select distinct
        date,
        pnode_id
    from {{ ref('final_loads') }}
),

used_prices as (
    select prices.* from {{ ref('prices') }} as prices
    inner join used on prices.date = used.date and prices.pnode_id = used.pnode_id
    where prices.market = 'RT'
)

{{ prices_by_node_and_hour('used_prices') }}
