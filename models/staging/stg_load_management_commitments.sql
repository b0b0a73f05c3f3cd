-- One row per account, day, zone and resource.
select
    accounts.customer_id,
    commitments.date,
    commitments.zone,
    commitments.resource,
    commitments.committed_mw,
    commitments.daily_rate
from {{ ref('load_management_commitments') }} as commitments
inner join {{ ref('stg_accounts') }} as accounts on commitments.customer_code = accounts.account_key
