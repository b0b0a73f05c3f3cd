-- One row per invoice and line item that the account's revenue requirements give. PJM pays these by the month.
with units as (
    select
        bills.customer_id,
        bills.month,
        credits.line_item,
        credits.unit_name,
        sum(credits.credit) as amount
    from {{ ref('revenue_requirement_credits') }} as credits
    inner join {{ ref('bill_headers') }} as bills
        on credits.customer_id = bills.customer_id and credits.date between bills.month and bills.last_day
    where not bills.is_preliminary
    group by bills.customer_id, bills.month, credits.line_item, credits.unit_id, credits.unit_name
)

select
    customer_id,
    month,
    line_item,
    sum(amount) as ours,
    list({'name': unit_name, 'amount': amount} order by unit_name) as units
from units
group by customer_id, month, line_item
