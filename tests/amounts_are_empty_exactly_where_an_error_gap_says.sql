-- Per report, account and day: an empty amount always has an error gap, and an error gap an empty amount.
-- depends_on: {{ ref('waiting_months') }}
{{ depend_on_reports() }}
with empty_amounts as (
    {% for report in describe_reports() %}
        select distinct
            {{ quoted(report.abbreviation) }} as report,
            customer_code,
            date
        from {{ ref(report.view) }}
        where ({{ has_empty_amount(report) }}) and {{ month_of('date') }} not in (from {{ ref('waiting_months') }})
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
