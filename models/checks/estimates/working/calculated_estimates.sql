-- One row per account, day that ends an estimate, and line item for which we have quantities.
-- The amount is NULL where it has a gap.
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
),

lines as (
    select
        days.customer_id,
        ends.month,
        ends.last_day,
        days.report,
        days.line_item,
        {{ strict_sum('days.amount') }}::decimal(22, 2) as amount,
        min(days.date) as first_day,
        max(days.date) as last_day_with_rows
    from days
    inner join {{ ref('estimate_days') }} as ends
        on days.customer_id = ends.customer_id and days.date between ends.month and ends.last_day
    group by days.customer_id, ends.month, ends.last_day, days.report, days.line_item
),

-- Meter data is not among them, since the estimate mostly does without it.
remedies as (
    select
        customer_id,
        {{ month_of('date') }} as month,
        report,
        min(date) as first_day,
        arg_min(problem, (date, problem)) as first_problem,
        string_agg(distinct remedy, '; ' order by remedy) as remedies
    from {{ ref('gap_hours') }}
    where severity = 'error' and code not in ('no_rt_quantity', 'missing_intervals')
    group by customer_id, month, report
)

select
    lines.customer_id,
    lines.month,
    lines.last_day,
    lines.line_item,
    lines.amount,
    case when lines.amount is null then 'unknown' else 'calculated' end as basis,
    case
        when {{ is_load_reconciliation('lines.line_item') }}
            then
                lines.report || case
                    when lines.amount is null then ' has a gap in an earlier month: see `msrs gaps`.'
                    else ' of an earlier month''s final load.'
                end
        when lines.amount is null and remedies.remedies is null
            then 'Meter data is missing. `msrs gaps` says what to load.'
        when lines.amount is null
            then concat(remedies.first_problem, ', first on ', remedies.first_day, ': ', remedies.remedies, '.')
        else concat(lines.report, ' from ', lines.first_day, ' to ', lines.last_day_with_rows, '.')
    end as detail
from lines
left join remedies
    on lines.customer_id = remedies.customer_id and lines.month = remedies.month and lines.report = remedies.report
