-- One row per capacity transaction and day, with the customer IDs of the parties that are accounts.
select
    transactions.date,
    transactions.transaction_id,
    transactions.location,
    transactions.mw,
    transactions.price,
    buyers.customer_id as buyer_id,
    sellers.customer_id as seller_id,
    coalesce(buyers.customer_code, transactions.buyer) as buyer,
    coalesce(sellers.customer_code, transactions.seller) as seller
from {{ ref('capacity_transactions') }} as transactions
left join {{ ref('stg_accounts') }} as buyers on transactions.buyer = buyers.account_key
left join {{ ref('stg_accounts') }} as sellers on transactions.seller = sellers.account_key
