-- One row per supporting calculation on PJM's statements, and one per rule that they break.
with results as (
    {% for report in describe_reports() if report.layout != 'own' %}
        select
            {{ quoted(report.abbreviation) }} as report,
            *
        from ({{ statement_checks(report) }})
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select
    files.path as file,
    results.line,
    results.report,
    results.customer_code,
    results.date,
    results.column_number,
    results.printed,
    results.expected,
    results.printed - results.expected as difference,
    case when results.printed = results.expected then null else results.problem end as problem,
    case
        when results.printed = results.expected then 'right'
        when abs(results.printed - results.expected) <= greatest({{ tolerance() }}, results.slack) then 'rounding'
        else 'wrong'
    end as outcome
from results
inner join {{ source('store', 'files') }} as files on results.file_id = files.file_id
