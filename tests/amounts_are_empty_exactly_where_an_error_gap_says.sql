-- Per report, account and day: an empty amount always has an error gap, and an error gap an empty amount.
{{ depend_on_reports() }}
with empty_amounts as (
    {% for report in describe_reports() %}
        select distinct
            {{ quoted(report.abbreviation) }} as report,
            customer_code,
            date
        from {{ ref(report.view) }}
        where {{ report.columns | selectattr('total') | map(attribute='name') | join(' is null or ') }} is null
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
