-- One row per account, day that ends an estimate, and line item other than 0, by the best way that gives it.
with candidates as (
    select * from {{ ref('own_estimates') }}
    union all by name
    select
        *,
        case when amount is null then 6 else 3 end as preference
    from {{ ref('rate_estimates') }}
    union all by name
    select
        *,
        5 as preference
    from {{ ref('last_bill_estimates') }}
)

select
    *,
    {{ owed_by_account('amount', 'line_item') }} as net_amount
from candidates
qualify preference = min(preference) over (partition by customer_id, last_day, line_item) and amount is distinct from 0
