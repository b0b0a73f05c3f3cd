-- One row per account and month with a bill. last_day is the last that it settles.
with bills as (
    select * from {{ ref('bills') }}
),

days as (
    select * from {{ ref('bill_days') }}
)

select
    bills.* exclude (is_checked),
    bills.kind <> 'monthly' as is_preliminary,
    coalesce(
        (
            select max(days.date) from days
            where days.statement_id = bills.statement_id and days.amount <> 0
        ),
        least(bills.end_date, last_day(bills.month))
    ) as last_day,
    (
        select arg_max(others.statement_id, (others.downloaded_at, others.file_id)) from bills as others
        where others.customer_id = bills.customer_id and others.month = bills.month and others.kind = 'month_to_date'
    ) as daily_statement_id
from bills
where bills.is_checked
