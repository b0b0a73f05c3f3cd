-- One row per account, day, zone and area.
select
    accounts.customer_id,
    loads.date,
    loads.zone,
    loads.area,
    loads.peak_load_mw
from {{ ref('peak_loads') }} as loads
inner join {{ ref('stg_accounts') }} as accounts on loads.customer_code = accounts.account_key
