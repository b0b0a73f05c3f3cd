-- One row per account, month and line item.
with totals as (
    select
        customer_id,
        customer_code,
        strftime(date, '%Y-%m') as month,
        line_item,
        name,
        {{ strict_sum('amount') }}::decimal(22, 2) as amount,
        {{ strict_sum('net_amount') }}::decimal(22, 2) as net_amount
    from {{ ref('line_item_versions') }}
    where selected_by = {{ chosen_version() }} and {{ is_chosen() }}
    group by customer_id, customer_code, month, line_item, name
)

select
    *,
    {{ account_net() }} as account_net
from totals
{{ unless_a_month_waits() }}
