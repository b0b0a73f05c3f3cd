-- One row per line of a bill whose figure rests on positions that were taken from PJM's own list.
select distinct
    compared.customer_id,
    compared.month,
    compared.line_item
from {{ ref('bill_comparisons') }} as compared
inner join {{ ref('stg_accounts') }} as accounts on compared.customer_id = accounts.customer_id
inner join {{ ref('stated_position_days') }} as stated
    on accounts.account_key = stated.customer_code and {{ month_of('compared.date') }} = {{ month_of('stated.date') }}
where list_contains(compared.inputs, 'positions')
