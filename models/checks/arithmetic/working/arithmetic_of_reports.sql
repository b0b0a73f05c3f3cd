-- One row per supporting calculation on a statement whose report msrs calculates, and one per rule that a row breaks.
{% set reports = describe_reports() | rejectattr('layout', 'eq', 'own') | list %}

with pjm_rows as not materialized (
    select * from {{ ref('arithmetic_report_rows') }}
),

{% for report in reports %}
    {{ report.view }} as not materialized (
        select
            statement_id,
            day_id,
            line,
            is_as_expected,
            is_ours,
            texts,
            {{ typed_columns(report) }}
        from pjm_rows
        where title = {{ quoted(report.title) }}
    ),
{% endfor %}

-- Every hourly report has its two labels third and fourth.
hourly_rows as not materialized (
    select
        *,
        hour_start as interval_start_utc,
        texts[3] as ept_hour_ending,
        coalesce(texts[4], {{ gmt_label('hour_start') }}) as gmt_hour_ending
    from pjm_rows
    where hour_ending is not null
),

whole_days as not materialized (
    select * from hourly_rows
    where title in (null{% for report in reports if report.get('whole_days') %}, {{ quoted(report.title) }}{% endfor %})
),

results as (
    {% for report in reports %}
        {{ statement_checks(report, report.view) }}
        union all by name
    {% endfor %}

    select
        statement_id,
        day_id,
        line,
        '4000.06' as column_number,
        'EPT hour ending ' || ept_hour_ending || ' is not GMT hour ending ' || gmt_hour_ending as problem
    from ({{ mismatched_hour_labels('hourly_rows') }}) as mismatched

    union all by name

    select
        statement_id,
        day_id,
        'Hour ending ' || ept_hour_ending || ' is missing' as problem
    from ({{ missing_hours('whole_days', scope=['statement_id', 'day_id']) }}) as missing

    union all by name

    select
        statement_id,
        day_id,
        line,
        'The row repeats the key of an earlier one in version ' || version as problem
    from pjm_rows
    where is_repeat

    union all by name

    select
        statement_id,
        day_id,
        line,
        'The date is outside the range ' || start_date || ' to ' || end_date as problem
    from pjm_rows
    where date not between start_date and end_date
)

{{ judged('results') }}
