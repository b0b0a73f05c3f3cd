-- One row per account, day that ends an estimate, and balancing line item that awaits meter data. There real time is
-- taken as scheduled, so that series has no deviation. All else is as in the reports, roundings included.
with sides as (
    select
        customer_id,
        date,
        hour_start,
        transaction_id is null as is_position,
        {% for part in var('price_components') %}
            {% set amount = 'bal_' ~ part ~ '_amount_sum' %}
            {{ strict_sum(amount, 'is_withdrawal and not is_unmetered') }} as {{ part }}_withdrawal,
            {{ strict_sum(amount, 'not is_withdrawal and not is_unmetered') }} as {{ part }}_injection,
        {% endfor %}
        bool_or(is_unmetered) as is_unmetered
    from {{ ref('priced_quantities') }}
    group by customer_id, date, hour_start, transaction_id
),

parts as (
    select
        *,
        unnest([1205, 1215, 1225]) as line_item,
        unnest([energy_withdrawal, congestion_withdrawal, loss_withdrawal]) as withdrawal,
        unnest([energy_injection, congestion_injection, loss_injection]) as injection
    from sides
),

hours as (
    select
        *,
        case
            when is_position and line_item <> 1205 then {{ per_hour('withdrawal', 2) }} - {{ per_hour('injection', 2) }}
            else {{ per_hour('withdrawal - injection', 2) }}
        end as amount
    from parts
    where is_position or line_item <> 1205
),

months as (
    select
        hours.customer_id,
        ends.month,
        ends.last_day,
        hours.line_item,
        {{ strict_sum('hours.amount') }}::decimal(22, 2) as amount,
        count(distinct case when hours.is_unmetered then hours.hour_start end) as assumed_hours
    from hours
    inner join {{ ref('estimate_days') }} as ends
        on hours.customer_id = ends.customer_id and hours.date between ends.month and ends.last_day
    group by hours.customer_id, ends.month, ends.last_day, hours.line_item
)

select
    customer_id,
    month,
    last_day,
    line_item,
    amount,
    'assumed' as basis,
    'Real time is taken as scheduled in ' || {{ counted('assumed_hours', 'hour') }} || ' without meter data.' as detail
from months
-- The schedule may be for load that is metered at another node, and would then count twice.
anti join {{ ref('demand_months') }} as demand
    on months.customer_id = demand.customer_id and months.month = demand.month and demand.is_unpaired
where assumed_hours > 0 and amount is not null
