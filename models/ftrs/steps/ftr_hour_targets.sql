-- One row per account and hour of the days on which it holds an FTR.
with days_held as (
    select distinct
        customer_id,
        date
    from {{ ref('stg_ftrs') }}
),

class_hours as (
    select * from {{ ref('ftr_class_hours') }}
),

parts as (
    -- An hour outside the classes of the account's FTRs is known: it is 0.
    select
        held.customer_id,
        held.date,
        hours.hour_start,
        0 as target_allocation
    from days_held as held
    inner join class_hours as hours on held.date = hours.date and hours.class_type = '24H'

    union all

    select
        customer_id,
        date,
        interval_start_utc,
        target_allocation
    from {{ ref('ftr_target_allocations') }}

    union all

    -- The published price of a zone is not the one that PJM takes for an FTR.
    select
        ftrs.customer_id,
        ftrs.date,
        hours.hour_start,
        null as target_allocation
    from {{ ref('ftrs_at_zones') }} as ftrs
    inner join class_hours as hours on ftrs.date = hours.date and ftrs.class_type = hours.class_type
)

select
    customer_id,
    date,
    hour_start,
    {{ strict_sum('target_allocation') }}::decimal(22, 2) as target_allocation
from parts
group by customer_id, date, hour_start
