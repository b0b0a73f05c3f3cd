-- One row per report, day, account and gap.
select
    severity,
    code,
    report,
    date,
    customer_code,
    message
from {{ ref('gap_days') }}
{{ unless_a_month_waits() }}
