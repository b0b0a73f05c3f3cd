-- One row per weekly bill and invoice, and one per weekly bill that is still to come.
with bills as (
    select * from {{ ref('payment_chain') }}
),

sums as (
    select
        bills.statement_id,
        first(
            'The weekly lines add up to it through ' || sums.wednesday || ', by ' || sums.source || '.'
            order by sums.wednesday desc, sums.source_rank asc
        ) as detail
    from bills
    inner join {{ ref('weekly_sums') }} as sums on bills.customer_id = sums.customer_id and bills.month = sums.month
    where
        (sums.wednesday < bills.end_date or bills.kind = 'monthly')
        and abs(sums.net_total - bills.billed_before) <= {{ tolerance() }}
    group by bills.statement_id
),

issued as (
    select
        bills.*,
        bills.kind = 'weekly' and bills.end_date - 7 < bills.month and bills.billed_before = 0 as is_sound_first,
        case
            when bills.mismatch is not null then 'differs'
            when bills.billed_before is null then 'unchecked'
            when bills.earlier_net_total is not null or is_sound_first or sums.detail is not null then 'supported'
            else 'unchecked'
        end as status,
        case
            when bills.mismatch is not null then bills.mismatch
            when bills.billed_before is null then 'It does not say what was billed before.'
            when bills.earlier_net_total is not null
                then 'It takes off the weekly bill through ' || bills.earlier_end_date || '.'
            when is_sound_first then 'It is the month''s first.'
            else coalesce(sums.detail, 'Load the weekly bill before it.')
        end as detail
    from bills
    left join sums on bills.statement_id = sums.statement_id
),

foreseen as (
    select
        months.customer_id,
        accounts.customer_code,
        months.month,
        'weekly' as kind,
        months.last_day as end_date,
        (
            select min(days.date) from {{ ref('calendar_days') }} as days
            where
                days.is_working_day and days.date between months.last_day + 9 and months.last_day + 16
                -- The banks have two more holidays that can fall on a Friday.
                and strftime(days.date, '%m-%d') <> '11-11'
                and (strftime(days.date, '%m-%d') <> '06-19' or year(days.date) < 2022)
        ) as due_date,
        {{ strict_sum('lines.net_amount', 'weekly.line_item is not null') }}::decimal(22, 2) as net_total,
        'expected' as status,
        case
            when net_total is null then 'A weekly line is unknown. `msrs estimate` says what to load.'
            else 'The estimate of the weekly lines through that day.'
        end as detail
    from {{ ref('estimated_months') }} as months
    inner join {{ ref('stg_accounts') }} as accounts on months.customer_id = accounts.customer_id
    left join {{ ref('estimate_lines') }} as lines
        on months.customer_id = lines.customer_id and months.last_day = lines.last_day
    left join {{ ref('weekly_line_items') }} as weekly
        on lines.customer_id = weekly.customer_id and lines.line_item = weekly.line_item
    anti join bills
        on
            months.customer_id = bills.customer_id
            and months.month = bills.month
            and (bills.kind = 'monthly' or months.last_day <= bills.end_date)
    where months.ends_a_week
    group by months.customer_id, accounts.customer_code, months.month, months.last_day
),

payments as (
    select * from issued
    union all by name
    select * from foreseen
),

chained as (
    select
        * replace (
            case
                when status <> 'expected' then billed_before
                else lag(net_total, 1, 0) over (partition by customer_id, month order by end_date)
            end as billed_before
        )
    from payments
)

select
    customer_code,
    strftime(month, '%Y-%m') as month,
    kind,
    end_date,
    invoice,
    due_date,
    net_total::decimal(22, 2) as net_total,
    billed_before::decimal(22, 2) as billed_before,
    coalesce(amount_due, net_total - billed_before)::decimal(22, 2) as amount_due,
    status,
    detail
from chained
{{ unless_a_month_waits() }}
