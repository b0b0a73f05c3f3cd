-- One row per account, day, quantity and zone. The value is empty where the inputs leave it unknown.
select
    accounts.customer_id,
    accounts.customer_code,
    parts.date,
    parts.quantity,
    parts.zone,
    {{ divide(strict_sum('parts.times_24'), 24, 6, 6) }} as value
from {{ ref('quantity_parts') }} as parts
inner join {{ ref('stg_accounts') }} as accounts on parts.customer_id = accounts.customer_id
group by accounts.customer_id, accounts.customer_code, parts.date, parts.quantity, parts.zone
