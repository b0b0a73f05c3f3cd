-- One row per account and month with demand, and whether its two markets seem to belong together.
with nodes as (
    select
        customer_id,
        {{ month_of('date') }} as month,
        bool_or(market = 'DA' and has_energy) as is_bid,
        bool_or(market = 'RT') as has_rt_rows,
        bool_or(market = 'RT' and has_energy) as is_metered
    from {{ ref('position_days') }}
    where kind = 'demand'
    group by customer_id, month, pnode_id
)

select
    customer_id,
    month,
    -- Either a meter file is late, or the account bids at a zone and is metered at an aggregate. Only it can say which.
    bool_or(is_bid and not has_rt_rows) and bool_or(is_metered and not is_bid) as is_unpaired,
    bool_or(is_bid and has_rt_rows) and not bool_or(is_metered) as has_only_zeros
from nodes
group by customer_id, month
