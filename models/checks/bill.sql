-- One row per line of each month's bill that has an amount or a finding.
select
    customer_code,
    month,
    line_item,
    name,
    source_month,
    billed,
    supported,
    ours,
    overbilled,
    findings,
    status,
    detail
from {{ ref('checked_lines') }}
where not is_empty
