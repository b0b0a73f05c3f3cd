-- One row per bill and line item whose days on the month-to-date bill are not those of its statements.
with supported as (
    select
        customer_id,
        line_item,
        date,
        sum(amount) as amount,
        count(*) as amounts
    from {{ ref('bill_line_rows') }}
    where is_billed and stands_for is null and source_month is null
    group by customer_id, line_item, date
),

-- It has 0 for the days that were not settled yet.
days as (
    select * from {{ ref('bill_days') }}
    qualify date <= max(case when amount <> 0 then date end) over (partition by statement_id)
)

select
    bills.statement_id as bill_id,
    days.line_item,
    string_agg(
        case
            when not {{ agree('days.amount', 'coalesce(supported.amount, 0)', 'supported.amounts') }}
                then strftime(days.date, '%m-%d')
        end,
        ', ' order by days.date
    ) as days
from {{ ref('bill_headers') }} as bills
inner join days on bills.daily_statement_id = days.statement_id
left join supported
    on bills.customer_id = supported.customer_id and days.line_item = supported.line_item and days.date = supported.date
where days.date <= bills.last_day
group by bills.statement_id, days.line_item
-- A line that is settled by the month has 0 on every day.
having bool_or(days.amount <> 0)
