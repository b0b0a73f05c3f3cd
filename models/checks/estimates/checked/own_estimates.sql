-- One row per account, day that ends an estimate, line item and way in which our own quantities give it.
-- A line for which we have quantities is rather unknown than taken from the last bill, which has preference 5.
select
    *,
    case when amount is null then 4 else 1 end as preference
from {{ ref('calculated_estimates') }}

union all by name

select
    *,
    2 as preference
from {{ ref('assumed_estimates') }}
