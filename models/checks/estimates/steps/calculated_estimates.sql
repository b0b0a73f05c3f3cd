-- One row per account, month and line item for which we have quantities. The amount is NULL where it has a gap.
with days as (
    select
        customer_id,
        date,
        report,
        line_item,
        amount
    from {{ ref('line_item_days') }}

    union all

    select
        customer_id,
        date,
        'FTRAlloc' as report,
        2211 as line_item,
        target_allocation
    from {{ ref('ftr_target_allocations') }}
    where {{ in_scope('date') }}
),

lines as (
    select
        customer_id,
        {{ month_of('date') }} as month,
        report,
        line_item,
        {{ strict_sum('amount') }}::decimal(22, 2) as amount,
        min(date) as first_day,
        max(date) as last_day
    from days
    group by customer_id, month, report, line_item
),

-- Meter data is not among them, since the estimate does without it.
remedies as (
    select
        customer_id,
        {{ month_of('date') }} as month,
        report,
        min(date) as first_day,
        arg_min(problem, (date, problem)) as first_problem,
        string_agg(distinct remedy, '; ' order by remedy) as remedies
    from {{ ref('gap_hours') }}
    where severity = 'error' and code <> 'no_rt_quantity'
    group by customer_id, month, report
)

select
    lines.customer_id,
    lines.month,
    lines.line_item,
    lines.amount,
    case when lines.amount is null then 'unknown' else 'calculated' end as basis,
    case
        when lines.amount is null
            then concat(remedies.first_problem, ', first on ', remedies.first_day, ': ', remedies.remedies, '.')
        else concat(lines.report, ' from ', lines.first_day, ' to ', lines.last_day, '.')
    end as detail
from lines
left join remedies
    on lines.customer_id = remedies.customer_id and lines.month = remedies.month and lines.report = remedies.report
