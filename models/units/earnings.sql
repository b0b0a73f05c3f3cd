-- One row per account, month, unit and product that earned or cost anything.
select
    customer_code,
    month,
    unit_id,
    unit_name,
    product,
    {{ cents(strict_sum('earned.amount')) }} as amount
from {{ ref('earning_rows') }} as earned
group by customer_code, month, unit_id, unit_name, product
having {{ cents(strict_sum('earned.amount')) }} is distinct from 0
