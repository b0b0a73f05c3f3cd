-- One row per owner, day and zone.
select
    accounts.customer_id,
    owners.date,
    owners.zone,
    owners.revenue_share,
    owners.is_exempt
from {{ ref('transmission_owners') }} as owners
inner join {{ ref('stg_accounts') }} as accounts on owners.customer_code = accounts.account_key
