-- One row per bill, line item and earlier month that this bill's cycle restated: how far its statements moved.
{% set has_whole_month %}
    statements.is_complete
    and statements.start_date <= coverage.bill_month and statements.end_date >= last_day(coverage.bill_month)
{% endset %}

with adjustments as (
    select
        customer_id,
        month,
        source_month,
        line_item,
        lag(month) over (partition by customer_id, source_month, line_item order by month) as last_adjusted
    from {{ ref('billed_lines') }}
    where source_month < month
),

adjusted as (
    select distinct
        customer_id,
        month,
        source_month
    from adjustments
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
),

sides as (
    select
        *,
        unnest([after_id, before_id]) as day_id,
        unnest([1, -1]) as direction
    from days
)

select
    sides.customer_id,
    sides.month,
    amounts.line_item,
    sides.source_month,
    -- Without the version before, the change is not known.
    {{ strict_sum('case when sides.before_id is not null then sides.direction * round(amounts.amount, 2) end') }}
    ::decimal(22, 2) as change,
    count(case when amounts.amount <> 0 then 1 end) as amounts,
    bool_and(sides.is_whole) as is_whole,
    -- The day's earlier rows are not at hand, or a bill in between has adjusted the line already.
    coalesce(bool_or(sides.is_assumed or sides.before_cycle < adjustments.last_adjusted), false) as lacks_a_version,
    case when bool_and(sides.is_whole) and not lacks_a_version then change end as ours
from sides
inner join {{ ref('statement_amounts') }} as amounts on sides.day_id = amounts.day_id
left join adjustments
    on
        sides.customer_id = adjustments.customer_id
        and sides.month = adjustments.month
        and sides.source_month = adjustments.source_month
        and amounts.line_item = adjustments.line_item
where amounts.stands_for is null and not amounts.is_adjustment
group by sides.customer_id, sides.month, amounts.line_item, sides.source_month
