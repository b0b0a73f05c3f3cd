-- One row per gap and run of days in scope, with every report that it concerns.
select
    severity,
    code,
    date,
    end_date,
    concat(date, ' to ' || nullif(end_date, date)) as days,
    customer_code,
    message,
    string_agg(report, ', ' order by report) as reports
from {{ ref('gap_runs') }}
group by severity, code, date, end_date, customer_code, message
