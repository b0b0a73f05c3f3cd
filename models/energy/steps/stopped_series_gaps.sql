-- One row per day that an account's positions do not reach, though its peak loads in that month do, or the reverse.
with input_spans as (
    select
        customer_id,
        input,
        {{ month_of('date') }} as month,
        min(date) as first_day,
        max(date) as last_day
    from {{ ref('input_days') }}
    where input in ('positions', 'peak_loads')
    group by customer_id, input, month
),

input_days as (
    select
        own.*,
        other.input as other_input,
        {{ days_from('other.first_day', 'other.last_day') }} as date
    from input_spans as own
    inner join input_spans as other
        on own.customer_id = other.customer_id and own.month = other.month and own.input <> other.input
)

select
    'warning' as severity,
    'series_stops' as code,
    case when input = 'positions' then 'position_quantities' else input end as topic,
    date,
    customer_id,
    null as hour_start,
    concat('No ', input, ' outside ', first_day, ' to ', last_day, ', though ', other_input, ' go further') as problem,
    'load ' || input as remedy,
    -- Peak loads are often typed for months ahead, so they cast no doubt on the positions.
    nullif(input, 'positions') as doubted_input
from input_days
where date not between first_day and last_day
