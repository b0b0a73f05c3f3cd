-- One row per account, day and line item.
select
    customer_id,
    customer_code,
    date,
    line_item,
    name,
    amount,
    net_amount
from {{ ref('our_line_items') }}
