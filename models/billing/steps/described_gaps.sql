-- One row per empty amount's cause, as the YAML of its report gives it: each empty column that has a `gap`, or else
-- the inputs that the report needs. A report whose causes are not in its columns says `has_own_errors`.
{{ depend_on_reports() }}
with causes as (
    {% for report in describe_reports() if not report.has_own_errors %}
        select
            {{ quoted(report.abbreviation) }} as topic,
            date,
            customer_id,
            {{ 'interval_start_utc' if report.is_hourly else 'null::timestamp' }} as hour_start,
            unnest({{ causes_of_empty_amounts(report) }}) as cause
        from {{ ref(report.view) }}
        where {{ has_empty_amount(report) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    'error' as severity,
    cause.code,
    topic,
    date,
    customer_id,
    hour_start,
    cause.problem,
    cause.remedy
from causes
where cause.code is not null
