-- One row per account, month, line item and adjusted month, from the invoice or else the month-to-date bill.
select
    customer_id,
    customer_code,
    month,
    line_item,
    max(name) as name,
    source_month,
    sum(amount)::decimal(22, 2) as amount,
    sum(net_amount)::decimal(22, 2) as net_amount,
    bool_or(kind <> 'monthly') as is_preliminary,
    bool_or(file_id in (
        select statements.file_id from {{ source('store', 'statements') }} as statements
        where not statements.is_complete
    )) as is_cut_short
from {{ ref('bill_lines') }}
where is_checked
group by customer_id, customer_code, month, line_item, source_month
