-- One row per unit, quantity and hour of a day on which it has any row of that quantity.
-- The hour's figure is top / bottom: MWh, or a score weighted by MW. `top` is NULL where that is not known.
-- awarded_slots has a bit for each of its twelve intervals that is not 0.
with lengths as (
    select
        unit_id,
        quantity,
        date,
        date_trunc('hour', interval_start_utc) as hour_start,
        interval_minutes,
        count(*) as intervals,
        bit_or(case
            when figure = 0 then 0
            when interval_minutes = 5 then 1 << (minute(interval_start_utc) // 5)::integer
            else 4095
        end) as awarded_slots,
        {{ strict_sum('figure::decimal(19, 6) * coalesce(weight, 1)', 'weight is distinct from 0') }}
        * (interval_minutes // 5) as top,
        coalesce(sum(weight) * (interval_minutes // 5), 12) as bottom
    from {{ ref('unit_intervals') }}
    group by unit_id, quantity, date, hour_start, interval_minutes
),

-- Five-minute rows take the place of the hourly row.
given as (
    select * from lengths
    qualify interval_minutes = min(interval_minutes) over (partition by unit_id, quantity, hour_start)
),

hours as (
    select
        *,
        unnest({{ hours_of_day('date') }}) as hour_start
    from (
        select distinct
            unit_id,
            quantity,
            date
        from given
        where quantity not like '%demand'
    ) as days
)

select
    hours.*,
    coalesce(given.interval_minutes = 5, false) as is_by_five_minutes,
    given.awarded_slots,
    hours.quantity = 'performance_score' and coalesce(given.bottom > 0, false) as is_weighted,
    case
        -- A battery's charging may have been loaded as demand, which PJM prints as generation below 0.
        when demand.top <> 0 and coalesce(given.top, 0) = 0 then null
        when hours.quantity = 'performance_score' then case when is_weighted then given.top end
        -- What a schedule lacks is 0, but not what a meter lacks.
        when hours.quantity = 'rt_generation'
            then case when given.intervals * given.interval_minutes = 60 then given.top end
        else coalesce(given.top, 0)
    end::decimal(30, 12) as top,
    coalesce(given.bottom, 12)::decimal(20, 6) as bottom
from hours
left join given on {{ same('unit_id, quantity, hour_start', 'hours', 'given') }}
left join given as demand
    on
        {{ same('unit_id, hour_start', 'hours', 'demand') }}
        and replace(hours.quantity, 'generation', 'demand') = demand.quantity
        and demand.quantity like '%demand'
