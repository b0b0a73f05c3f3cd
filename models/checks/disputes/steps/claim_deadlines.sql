-- One row per account and month with a bill. PJM bars a claim two years after the month's first invoice: Tariff 10.4.
select
    customer_id,
    month,
    (
        coalesce(min(case when kind = 'monthly' then first_downloaded_at::date end), last_day(month)) + interval 2 year
    )::date as deadline
from {{ ref('bills') }}
group by customer_id, month
