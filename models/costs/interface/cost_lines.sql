-- One row per account, operating month and line of a bill, line of the estimate or deal that it costs.
with months as (
    select * from {{ ref('cost_months') }}
),

lines as (
    select
        customer_id,
        month,
        bill_month,
        source_month,
        line_item,
        name,
        amount
    from {{ ref('billed_costs') }}

    union all by name

    select
        months.customer_id,
        months.month,
        estimate.line_item,
        coalesce(names.name, 'Line item ' || estimate.line_item) as name,
        estimate.net_amount as amount
    from months
    inner join {{ ref('estimate_lines') }} as estimate
        on months.customer_id = estimate.customer_id and months.last_day = estimate.last_day
    left join {{ ref('line_item_names') }} as names on estimate.line_item = names.line_item
    where months.basis = 'estimate' and not {{ is_load_reconciliation('estimate.line_item') }}

    union all by name

    select
        months.customer_id,
        months.month,
        'Deal ' || deals.deal_id as name,
        deals.amount
    from months
    inner join {{ ref('deal_costs') }} as deals
        on months.customer_id = deals.customer_id and months.last_day = deals.last_day
    where months.basis <> 'partial'
)

select
    lines.customer_id,
    accounts.customer_code,
    lines.month,
    case when lines.line_item is null then 'deals' else coalesce(components.component, 'other') end as component,
    lines.line_item,
    lines.name,
    strftime(lines.bill_month, '%Y-%m') as bill_month,
    coalesce(strftime(lines.source_month, '%Y-%m'), '') as source_month,
    lines.amount
from lines
inner join months on lines.customer_id = months.customer_id and lines.month = months.month
inner join {{ ref('billed_accounts') }} as accounts on lines.customer_id = accounts.customer_id
left join {{ ref('line_item_components') }} as components on lines.line_item = components.line_item
where lines.amount is distinct from 0
