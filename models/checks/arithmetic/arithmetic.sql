-- One row per calculation on PJM's statements and bills, and one per rule that they break.
select
    files.path as file,
    results.line,
    statements.report,
    days.customer_code,
    days.date,
    results.column_number,
    results.printed::decimal(38, 13) as printed,
    results.expected::decimal(38, 13) as expected,
    (results.printed - results.expected)::decimal(38, 13) as difference,
    results.problem,
    results.outcome
from {{ ref('arithmetic_results') }} as results
inner join {{ source('store', 'statements') }} as statements on results.statement_id = statements.statement_id
inner join {{ source('store', 'files') }} as files on statements.file_id = files.file_id
left join {{ source('store', 'statement_days') }} as days on results.day_id = days.day_id
where {{ is_as_stored('verify') }}
{{ unless_a_month_waits() }}
