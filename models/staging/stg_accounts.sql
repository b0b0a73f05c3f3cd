-- One row per account. The other inputs hold codes in capitals, and join on account_key.
select
    customer_id,
    customer_code,
    customer_name,
    upper(customer_code) as account_key
from {{ ref('accounts') }}
