-- One row per hour of each transaction that an account pays: who trades, and between which nodes.
with hours as (
    select
        customer_id,
        date,
        transaction_id,
        date_trunc('hour', interval_start_utc) as hour_start,
        -- The load makes a transaction's rows in one hour agree on its parties and nodes.
        max(buyer) as buyer,
        max(seller) as seller,
        max(sink_pnode_id) as sink_pnode_id,
        max(source_pnode_id) as source_pnode_id,
        max(nerc_tag) as nerc_tag,
        max(oasis_id) as oasis_id
    from {{ ref('stg_energy_transactions') }}
    where customer_id is not null
    group by customer_id, date, transaction_id, hour_start
)

select
    hours.* exclude (buyer, seller),
    sinks.pnode_name as sink_pnode_name,
    sources.pnode_name as source_pnode_name,
    coalesce(buyers.customer_code, hours.buyer) as buyer,
    coalesce(sellers.customer_code, hours.seller) as seller
from hours
left join {{ ref('stg_accounts') }} as buyers on hours.buyer = buyers.account_key
left join {{ ref('stg_accounts') }} as sellers on hours.seller = sellers.account_key
left join {{ ref('node_names') }} as sinks on hours.date = sinks.date and hours.sink_pnode_id = sinks.pnode_id
left join {{ ref('node_names') }} as sources on hours.date = sources.date and hours.source_pnode_id = sources.pnode_id
