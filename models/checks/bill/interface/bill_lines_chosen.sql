-- One row per line of the bills in scope, the empty ones too, with what a command says of it.
select
    lines.* replace (strftime(lines.month, '%Y-%m') as month, strftime(lines.source_month, '%Y-%m') as source_month),
    statuses.position,
    statuses.meaning,
    disputed.dispute_status,
    disputed.disputes,
    lines.customer_code || strftime(lines.month, ', %Y-%m: ')
    || case lines.kind
        when 'monthly' then 'the monthly bill'
        when 'weekly' then 'the weekly bill through ' || lines.last_day || ', which is preliminary'
        else 'the month-to-date bill, which is preliminary'
    end as subject,
    case
        when lines.needs_attention and deadlines.deadline - current_date between 0 and 89 then deadlines.deadline
    end as near_deadline
from {{ ref('bill_line_outcomes') }} as lines
inner join {{ ref('bill_statuses') }} as statuses on lines.status = statuses.status
left join {{ ref('claim_deadlines') }} as deadlines
    on lines.customer_id = deadlines.customer_id and lines.month = deadlines.month
left join {{ ref('bill_line_disputes') }} as disputed
    on {{ same('customer_id, month, line_item', 'lines', 'disputed') }} and lines.needs_attention
where {{ is_chosen('lines', 'month') }}
