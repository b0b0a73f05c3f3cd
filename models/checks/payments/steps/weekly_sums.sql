-- One row per account, Wednesday and source: what the weekly lines add up to from the first of the month.
-- Source 0 takes each line from the first source that has it.
with amounts as (
    select
        amounts.*,
        amounts.source_rank = min(amounts.source_rank) over (
            partition by amounts.customer_id, amounts.month, amounts.line_item
        ) as is_first_source
    from {{ ref('payment_amounts') }} as amounts
    inner join {{ ref('weekly_line_items') }} as weekly
        on amounts.customer_id = weekly.customer_id and amounts.line_item = weekly.line_item
),

sourced as (
    select
        * exclude (source_rank),
        amounts.source_rank as own_rank,
        unnest([amounts.source_rank, case when is_first_source then 0 end]) as source_rank
    from amounts
),

wednesdays as (
    select
        *,
        {{ days_from('date', 'last_day(month)') }} as wednesday
    from sourced
    where source_rank is not null
)

select
    customer_id,
    month,
    wednesday,
    source_rank,
    ['PJM''s statements', 'the month-to-date bill', 'our reports'][min(own_rank)] as source,
    {{ strict_sum('net_amount') }}::decimal(22, 2) as net_total
from wednesdays
where isodow(wednesday) = 3
group by customer_id, month, wednesday, source_rank
