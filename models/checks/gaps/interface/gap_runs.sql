-- One row per gap and run of days in scope, from `date` to end_date.
with days as (
    select
        *,
        date - row_number() over (partition by severity, report, customer_code, message order by date)::integer as run
    from {{ ref('gaps') }}
    where {{ in_scope('date') }}
)

select
    severity,
    code,
    report,
    min(date) as date,
    customer_code,
    message,
    max(date) as end_date
from days
group by severity, code, report, customer_code, message, run
