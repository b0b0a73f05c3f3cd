-- One row per account, day and zone.
select
    accounts.customer_id,
    obligations.date,
    obligations.zone,
    obligations.ucap_mw
from {{ ref('capacity_obligations') }} as obligations
inner join {{ ref('stg_accounts') }} as accounts on obligations.customer_code = accounts.account_key
