-- One row per account and day through which a month is estimated. is_latest marks its last day with positions, or
-- without any, its last day with inputs: peak loads are often typed for a whole year. The Wednesdays up to that day
-- end the weekly bills. A month that only reconciles an earlier one's load has its first day, and no inputs.
with months as (
    select
        month,
        customer_id,
        coalesce(max(case when input = 'positions' then date end), max(date)) as latest_day,
        true as has_inputs
    from {{ ref('activity_days') }}
    group by month, customer_id

    union all

    select distinct
        lines.month,
        lines.customer_id,
        lines.month as latest_day,
        false as has_inputs
    from {{ ref('line_item_days') }} as lines
    anti join {{ ref('activity_days') }} as days on lines.customer_id = days.customer_id and lines.month = days.month
),

days as (
    select
        *,
        {{ days_from('month', 'latest_day') }} as last_day
    from months
)

select
    month,
    customer_id,
    last_day,
    has_inputs,
    last_day = latest_day as is_latest,
    has_inputs and isodow(last_day) = 3 and last_day < last_day(month) as ends_a_week
from days
where is_latest or ends_a_week
