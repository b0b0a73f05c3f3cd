-- One row per closed month: the count that its live rows carry.
with last_closes as (
    select
        month,
        max(event_id) as event_id,
        max(right(version, 3)::integer) as closed_count
    from {{ source('store', 'closes') }}
    group by month
),

last_changes as (
    select
        month,
        max(event_id) as event_id
    from {{ source('store', 'changed_months') }}
    group by month
)

select
    last_closes.month,
    last_closes.closed_count + case when last_changes.event_id > last_closes.event_id then 1 else 0 end as version_count
from last_closes
left join last_changes on last_closes.month = last_changes.month
