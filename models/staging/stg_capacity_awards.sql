-- One row per account, day, resource and auction.
select
    accounts.customer_id,
    awards.* exclude (customer_code, file_id, line)
from {{ ref('capacity_awards') }} as awards
inner join {{ ref('stg_accounts') }} as accounts on awards.customer_code = accounts.account_key
