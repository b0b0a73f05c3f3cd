-- Two rows per bill and day of an earlier month that it adjusts and its cycle restated: the version before, and after.
{% set has_whole_month %}
    statements.is_complete
    and statements.start_date <= coverage.bill_month and statements.end_date >= last_day(coverage.bill_month)
{% endset %}

with adjusted as (
    select distinct
        customer_id,
        month,
        source_month
    from {{ ref('billed_lines') }}
    where source_month < month
),

-- Day 0 stands for a day that is covered and has no rows.
days as (
    select
        adjusted.*,
        arg_min(coalesce(coverage.day_id, 0), case when coverage.cycle < adjusted.month then coverage.rank end)
            as before_id,
        arg_min(coalesce(coverage.day_id, 0), case when coverage.cycle = adjusted.month then coverage.rank end)
            as after_id,
        arg_min(coverage.is_assumed, case when coverage.cycle < adjusted.month then coverage.rank end) as is_assumed,
        -- A download of the whole month also shows the days that its versions left alone.
        greatest(
            max(case when coverage.cycle < adjusted.month then coverage.cycle end),
            max(max(case when coverage.cycle < adjusted.month and {{ has_whole_month }} then coverage.cycle end))
                over same_report
        ) as before_cycle,
        -- A later version has every day, or comes in a download of the whole month.
        bool_and(after_id is not null) over same_report
        or bool_or(bool_or(coverage.cycle = adjusted.month and {{ has_whole_month }})) over same_report as is_whole
    from adjusted
    inner join {{ ref('statement_coverage') }} as coverage
        on adjusted.customer_id = coverage.customer_id and adjusted.source_month = coverage.bill_month
    inner join {{ source('store', 'statements') }} as statements on coverage.statement_id = statements.statement_id
    group by adjusted.customer_id, adjusted.month, adjusted.source_month, coverage.title, coverage.date
    window same_report as (partition by adjusted.customer_id, adjusted.month, adjusted.source_month, coverage.title)
    qualify after_id is not null
)

select
    *,
    unnest([after_id, before_id]) as day_id,
    unnest([1, -1]) as direction
from days
