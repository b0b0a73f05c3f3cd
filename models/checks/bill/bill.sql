-- One row per line of each month's bill that has an amount or a finding.
select
    customer_code,
    strftime(month, '%Y-%m') as month,
    line_item,
    name,
    strftime(source_month, '%Y-%m') as source_month,
    billed,
    supported,
    ours,
    overbilled,
    findings,
    status,
    detail,
    arithmetic,
    adjusted,
    net_amount,
    proof
from {{ ref('bill_line_outcomes') }}
where not is_empty and {{ is_as_stored('bill') }}
{{ unless_a_month_waits() }}
