-- One row per account, closed month and line item that moved between two versions.
{% set is_before = 'selected_by = ' ~ chosen_version('from_version', 'closed') %}
{% set is_after = 'selected_by = ' ~ chosen_version('to_version', 'latest') %}

with closed_months as (
    select distinct strftime(month, '%Y-%m') as month from {{ ref('closed_versions') }}
),

sides as (
    select
        customer_id,
        -- A version keeps the code under which it was closed.
        arg_max(customer_code, {{ is_after }}) as customer_code,
        strftime(date, '%Y-%m') as month,
        line_item,
        {{ strict_sum('amount', is_before) }}::decimal(22, 2) as before,
        {{ strict_sum('amount', is_after) }}::decimal(22, 2) as after
    from {{ ref('line_item_versions') }}
    where ({{ is_before }} or {{ is_after }}) and {{ is_chosen() }}
    group by customer_id, month, line_item
)

select
    sides.*,
    (sides.after - sides.before)::decimal(22, 2) as change
from sides
inner join closed_months on sides.month = closed_months.month
where sides.before is distinct from sides.after
{{ unless_a_month_waits() }}
