-- One row per bill, line item and earlier month that this bill's cycle restated: how far its statements moved.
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

sides as (
    select * from {{ ref('bill_restated_days') }}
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
