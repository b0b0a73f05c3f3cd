-- One row per account, month with book loads, book and component.
with costs as (
    select
        customer_id,
        customer_code,
        month as split_month,
        component,
        {{ strict_sum('amount') }}::decimal(22, 2) as amount,
        row_number() over () as cost_id
    from {{ ref('cost_lines') }}
    group by customer_id, customer_code, month, component
)

select
    customer_code,
    strftime(split_month, '%Y-%m') as month,
    book,
    component,
    driver,
    quantity,
    share as amount,
    basis
from ({{ split_over_books('costs', 'cost_id') }}) as shares
where book is not null and shares.amount is distinct from 0
{{ unless_a_month_waits() }}
