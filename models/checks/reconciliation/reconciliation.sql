-- One row per report row and billed amount that a statement covers.
select
    report,
    customer_code,
    date,
    key,
    column_number,
    pjm_version,
    pjm,
    ours,
    difference,
    overbilled,
    outcome,
    cause,
    detail,
    customer_id,
    line_item,
    dispute
from {{ ref('reconciliation_rows') }}
where outcome is not null and {{ is_as_stored('reconcile') }}
{{ unless_a_month_waits() }}
