-- One row per account, day and FTR.
select
    accounts.customer_id,
    ftrs.* exclude (customer_code, file_id, line)
from {{ ref('ftrs') }} as ftrs
inner join {{ ref('stg_accounts') }} as accounts on ftrs.customer_code = accounts.account_key
