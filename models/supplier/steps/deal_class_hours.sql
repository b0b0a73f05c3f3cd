-- One row per hour of the days with a deal, and class that has that hour.
with held as (
    select distinct date from {{ ref('deals') }}
)

{{ class_hours('held') }}
