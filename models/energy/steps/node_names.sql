-- One row per day and node that a quantity uses. That day's name comes first, since PJM renames nodes.
with used as (
    select distinct
        date,
        pnode_id
    from {{ ref('interval_quantities') }}
),

daily_names as (
    select
        date,
        pnode_id,
        max(pnode_name) as pnode_name
    from {{ ref('prices') }}
    group by date, pnode_id
),

any_names as (
    select
        pnode_id,
        max(pnode_name) as pnode_name
    from {{ ref('prices') }}
    group by pnode_id
)

select
    used.date,
    used.pnode_id,
    coalesce(daily_names.pnode_name, any_names.pnode_name) as pnode_name
from used
left join daily_names on used.date = daily_names.date and used.pnode_id = daily_names.pnode_id
left join any_names on used.pnode_id = any_names.pnode_id
