-- One row per closed month: the count that its live rows carry.
with last_closes as (
    select
        month,
        max(event_id) as event_id,
        max(right(version, 3)::integer) as closed_count
    from {{ source('store', 'closes') }}
    group by month
),

-- A load and its undo change nothing, if both came after the close.
taken_back as (
    select
        last_closes.month,
        unnest([events.event_id, events.undone_by]) as event_id
    from last_closes
    inner join {{ source('store', 'events') }} as events on last_closes.event_id < events.event_id
    where events.undone_by is not null
),

last_changes as (
    select
        changes.month,
        max(changes.event_id) as event_id
    from {{ source('store', 'changed_months') }} as changes
    anti join taken_back on changes.month = taken_back.month and changes.event_id = taken_back.event_id
    group by changes.month
)

select
    last_closes.month,
    last_closes.closed_count + case when last_changes.event_id > last_closes.event_id then 1 else 0 end as version_count
from last_closes
left join last_changes on last_closes.month = last_changes.month
