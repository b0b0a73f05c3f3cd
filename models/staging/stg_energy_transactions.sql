-- One row per transaction, market and interval. customer_id is the payer's, and NULL when that is no account.
select
    payers.customer_id,
    transactions.* exclude (file_id, line),
    transactions.kind = 'up_to_congestion' as is_virtual
from {{ ref('energy_transactions') }} as transactions
left join {{ ref('stg_accounts') }} as payers
    on case when transactions.kind = 'export' then transactions.seller else transactions.buyer end = payers.account_key
