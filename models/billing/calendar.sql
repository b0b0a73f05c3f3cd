-- One row per hour from 1998 to 2099.
with hours as (
    {{ calendar_hours(ref('calendar_days')) }}
)

select
    date,
    hour_ending,
    hour_start as interval_start_utc,
    is_on_peak,
    is_holiday,
    planning_year
from hours
