-- One row per account, month with inputs and line item other than 0.
with billed as (
    select * from {{ ref('billed_lines') }}
    where source_month is null
),

lines as (
    select
        best.customer_id,
        accounts.customer_code,
        strftime(best.month, '%Y-%m') as month,
        best.line_item,
        coalesce(item_names.name, last_billed.name, 'Line item ' || best.line_item) as name,
        best.amount,
        best.net_amount,
        best.basis,
        concat(
            best.detail,
            case when months.is_billed then ' Billed ' || coalesce(billed.amount, 0) || coalesce(
                ', so the estimate missed by ' || (best.amount - coalesce(billed.amount, 0)), ''
            ) || '.' end
        ) as detail,
        months.last_day
    from {{ ref('estimate_lines') }} as best
    inner join {{ ref('estimated_months') }} as months
        on best.customer_id = months.customer_id and best.last_day = months.last_day
    inner join {{ ref('stg_accounts') }} as accounts on best.customer_id = accounts.customer_id
    left join {{ ref('line_item_names') }} as item_names on best.line_item = item_names.line_item
    left join billed
        on best.customer_id = billed.customer_id and best.month = billed.month and best.line_item = billed.line_item
    left join billed as last_billed
        on
            best.customer_id = last_billed.customer_id
            and months.last_bill_month = last_billed.month
            and best.line_item = last_billed.line_item
    where months.is_latest
)

select
    customer_code,
    month,
    line_item,
    name,
    amount,
    net_amount,
    basis,
    detail,
    customer_id,
    last_day,
    {{ account_net() }} as account_net
from lines
{{ unless_a_month_waits() }}
