-- One row per day that a series does not reach, though its counterpart in that month does.
with market_spans as (
    select
        customer_id,
        pnode_id,
        kind,
        market,
        {{ month_of('date') }} as month,
        min(first_hour) as first_hour,
        max(last_hour) as last_hour
    from {{ ref('position_days') }}
    where kind in ('demand', 'generation')
    group by customer_id, pnode_id, kind, market, month
),

market_ends as (
    select
        own.*,
        other.market as other_market,
        unnest(['starts', 'ends']) as end_name,
        unnest([own.first_hour, own.last_hour]) as end_hour,
        unnest([other.first_hour, greatest(other.first_hour, own.last_hour + interval 1 hour)]) as first_lacking,
        unnest([least(other.last_hour, own.first_hour - interval 1 hour), other.last_hour]) as last_lacking
    from market_spans as own
    inner join market_spans as other
        on
            own.customer_id = other.customer_id
            and own.pnode_id = other.pnode_id
            and own.kind = other.kind
            and own.month = other.month
            and own.market <> other.market
),

market_days as (
    select
        *,
        {{ ept_label(to_eastern('end_hour'), 'end_hour') }} as end_label,
        {{ days_from(to_eastern('first_lacking'), to_eastern('last_lacking')) }} as date
    from market_ends
    where first_lacking <= last_lacking
),

input_spans as (
    select
        customer_id,
        input,
        {{ month_of('date') }} as month,
        min(date) as first_day,
        max(date) as last_day
    from {{ ref('input_days') }}
    where input in ('positions', 'peak_loads') and {{ in_months_of_scope('date') }}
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
    {{ gap(
        'warning', 'series_stops', 'position_quantities',
        "concat_ws(' ', market, kind, 'at node', pnode_id, end_name, 'with hour ending', end_label || ', unlike its',"
        ~ " other_market, 'rows')",
        "'load positions'"
    ) }}
from market_days

union all

select
    'warning' as severity,
    'series_stops' as code,
    case when input = 'positions' then 'position_quantities' else input end as topic,
    date,
    customer_id,
    null as hour_start,
    concat('No ', input, ' outside ', first_day, ' to ', last_day, ', though ', other_input, ' go further') as problem,
    'load ' || input as remedy
from input_days
where date not between first_day and last_day
