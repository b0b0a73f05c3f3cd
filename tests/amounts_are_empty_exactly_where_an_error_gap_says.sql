-- Per report, account and day: an empty amount always has an error gap, and an error gap an empty amount.
{{ depend_on_reports() }}
with empty_amounts as (
    {% for report in describe_reports() %}
        select distinct
            {{ quoted(report.abbreviation) }} as report,
            customer_code,
            date
        from {{ ref(report.view) }}
        where {{ has_empty_amount(report) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

error_gaps as (
    select distinct
        report,
        customer_code,
        date
    from {{ ref('gaps') }}
    where severity = 'error'
)

{{ differences('empty_amounts', 'error_gaps') }}
