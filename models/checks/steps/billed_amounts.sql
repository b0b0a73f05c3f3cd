-- One row per report row and billed amount, on either side. `set variable our_version` picks a closed version.
{{ depend_on_reports() }}
with our_closed_versions as (
    select version from {{ ref('closed_versions') }}
    where list_contains(selected_by, getvariable('our_version')::varchar)
),

compared_days as (
    select * from {{ ref('compared_statements') }}
),

amounts as (
    {% for report in describe_reports() if report.line_items %}
        {{ billed_amounts_of(report) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    amounts.* exclude (amount),
    -- A struct unnests into its own names.
    unnest(amounts.amount),  -- noqa: AL03
    compared_days.file_id,
    compared_days.version as pjm_version
from amounts
left join compared_days
    on
        amounts.report = compared_days.report
        and amounts.customer_id = compared_days.customer_id
        and amounts.date = compared_days.date
