-- One row per account, day, quantity and zone. The value is empty where the inputs leave it unknown.
with sums as (
    select
        customer_id,
        date,
        quantity,
        zone,
        -- Deviations that are not known have no zone, and may be of any.
        case
            when not bool_or(bool_or(is_reading and times_24 is null)) over (partition by customer_id, date, quantity)
                then {{ strict_sum('times_24') }}
        end as day_times_24
    from {{ ref('quantity_parts') }}
    group by customer_id, date, quantity, zone
)

select
    accounts.customer_id,
    accounts.customer_code,
    sums.date,
    sums.quantity,
    sums.zone,
    {{ divide('sums.day_times_24', 24, 6, 6) }} as value
from sums
inner join {{ ref('stg_accounts') }} as accounts on sums.customer_id = accounts.customer_id
