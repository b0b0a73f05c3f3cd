-- One row per account that only PJM's statements name, as a row of the input accounts.
select
    billed.customer_id,
    billed.customer_code,
    coalesce(billed.customer_name, billed.customer_code) as customer_name
from {{ ref('billed_accounts') }} as billed
anti join {{ ref('stg_accounts') }} as accounts on billed.customer_id = accounts.customer_id
where billed.customer_id > 0 and billed.customer_code is not null
