-- One row per day of a statement and month whose checks read its rows.
with days as (
    select * from {{ ref('month_days') }}
)

select
    day_id,
    unnest([month, {{ month_of('coalesce(date, month)') }}]) as month
from days

union

select
    days.day_id,
    months.month
from days
inner join {{ ref('statement_months') }} as months on days.statement_id = months.statement_id
where days.is_checked_whole
