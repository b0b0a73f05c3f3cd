-- One row per line of a bill that later invoices adjust: by how much, as billed, and as it should have been.
select
    lines.customer_id,
    lines.source_month as month,
    lines.line_item,
    sum(lines.amount) as adjusted,
    sum(coalesce(restated.ours, lines.amount)) as adjusted_as_ours,
    string_agg(strftime(lines.month, '%Y-%m'), ', ' order by lines.month) as bill_months
from {{ ref('billed_lines') }} as lines
left join {{ ref('bill_restatements') }} as restated
    on
        lines.customer_id = restated.customer_id
        and lines.month = restated.month
        and lines.source_month = restated.source_month
        and lines.line_item = restated.line_item
where lines.source_month < lines.month and not lines.is_preliminary
group by lines.customer_id, lines.source_month, lines.line_item
