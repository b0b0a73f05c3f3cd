-- One row per account, day, node and topic that rests on a provisional price.
with used as (
    select distinct
        quantities.customer_id,
        provisional.*,
        case when quantities.transaction_id is null then 'position_' else 'transaction_' end as topic_start
    from {{ ref('provisional_prices') }} as provisional
    inner join {{ ref('interval_quantities') }} as quantities
        on provisional.date = quantities.date and provisional.pnode_id = quantities.pnode_id
)

select
    'warning' as severity,
    'provisional_price' as code,
    topic_start || unnest({{ var('price_components') }}) as topic,
    date,
    customer_id,
    null::timestamp as hour_start,
    'The RT prices of node ' || pnode_id || ' are provisional' as problem,
    'run `msrs fetch prices` from ' || settled_on as remedy,
    'prices' as doubted_input
from used
