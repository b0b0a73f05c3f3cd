-- One row per unit.
select
    accounts.customer_id,
    units.* exclude (customer_code, file_id, line)
from {{ ref('units') }} as units
inner join {{ ref('stg_accounts') }} as accounts on units.customer_code = accounts.account_key
