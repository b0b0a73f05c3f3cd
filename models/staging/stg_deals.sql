-- One row per account, day and deal.
select
    accounts.customer_id,
    accounts.customer_code,
    deals.* exclude (customer_code, file_id, line)
from {{ ref('deals') }} as deals
inner join {{ ref('stg_accounts') }} as accounts on deals.customer_code = accounts.account_key
