-- One row per hour of the days with an FTR, and class of FTR that pays in that hour.
with held as (
    select distinct date from {{ ref('ftrs') }}
),

hours as (
    {{ class_hours('held') }}
)

select
    *,
    {{ ept_label('date', 'hour_start') }} as ept_hour_ending,
    {{ gmt_label('hour_start') }} as gmt_hour_ending
from hours
