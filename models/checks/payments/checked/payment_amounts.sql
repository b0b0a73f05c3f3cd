-- One row per account, day, line item and source of its amount: PJM's statements, its month-to-date bill, or ours.
with amounts as (
    select
        days.customer_id,
        days.listed_on as date,
        amounts.line_item,
        1 as source_rank,
        round(amounts.amount, 2) as amount
    from {{ ref('statement_coverage') }} as days
    inner join {{ ref('statement_amounts') }} as amounts on days.day_id = amounts.day_id
    where days.is_billed and amounts.stands_for is null and not amounts.is_adjustment

    union all

    select
        bills.customer_id,
        days.date,
        days.line_item,
        2 as source_rank,
        days.amount
    from {{ ref('bill_headers') }} as bills
    inner join {{ ref('bill_days') }} as days on bills.daily_statement_id = days.statement_id
    where {{ month_of('days.date') }} = bills.month

    union all

    select
        customer_id,
        date,
        line_item,
        3 as source_rank,
        amount
    from {{ ref('line_item_days') }}
)

select
    {{ month_of('date') }} as month,
    customer_id,
    date,
    line_item,
    source_rank,
    {{ cents(owed_by_account(strict_sum('amount'), 'line_item')) }} as net_amount
from amounts
group by customer_id, date, line_item, source_rank
