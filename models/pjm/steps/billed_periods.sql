-- One row per account and month with a bill, and the last day that any of its bills is for.
select
    customer_id,
    month,
    least(max(end_date), last_day(month)) as last_day
from {{ ref('bills') }}
group by customer_id, month
