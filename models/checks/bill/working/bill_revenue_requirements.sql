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
),

alike as (
    select
        customer_id,
        month,
        line_item,
        amount,
        count(*) as units,
        string_agg(unit_name, ' or ' order by unit_name) as unit_names
    from units
    group by customer_id, month, line_item, amount
)

select
    customer_id,
    month,
    line_item,
    sum(amount * units) as ours,
    list(unit_names order by amount) as unit_names,
    list(amount order by amount) as amounts
from alike
group by customer_id, month, line_item
