-- One row per account, deal and day that may end a month's costs: what the deal cost from the first of the month.
-- A physical deal costs its contract's amount, and a financial one its gain turned round.
with ends as (
    select
        customer_id,
        month,
        last_day
    from {{ ref('estimate_days') }}
    where is_latest

    union

    select
        customer_id,
        month,
        least(end_date, last_day(month)) as last_day
    from {{ ref('bill_headers') }}
),

class_days as (
    select
        date,
        class_type,
        count(*) as hours
    from {{ ref('deal_class_hours') }}
    group by date, class_type
),

-- The first branch needs no price of the market, and so no hour of its own.
days as (
    select
        deals.customer_id,
        deals.date,
        deals.deal_id,
        (case when deals.kind = 'sale' then -1 else 1 end * deals.mw * coalesce(class_days.hours, 0))::decimal(19, 3)
        * deals.price as contract_amount,
        0 as market_value
    from {{ ref('stg_deals') }} as deals
    left join class_days on deals.date = class_days.date and deals.class_type = class_days.class_type
    where not deals.is_financial

    union all

    select
        customer_id,
        date,
        deal_id,
        contract_amount,
        market_value
    from {{ ref('deal_days') }}
    where is_financial
)

select
    ends.*,
    days.deal_id,
    ({{ cents(strict_sum('days.contract_amount')) }} - {{ cents(strict_sum('days.market_value')) }})::decimal(22, 2)
        as amount
from ends
inner join days on ends.customer_id = days.customer_id and days.date between ends.month and ends.last_day
group by ends.customer_id, ends.month, ends.last_day, days.deal_id
