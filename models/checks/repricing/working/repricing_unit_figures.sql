-- One row per cell of a unit's quantity, with our own figure for its day, hour or five minutes, as PJM rounds it.
-- What was not loaded is unknown, unless PJM prints 0 too. A score that was not loaded stays PJM's, and has no row.
{% set as_printed = rounded_quotient(
    scaled_integer('sums.top', 12), '(sums.bottom * 1000000)::hugeint', 6, 'cells.decimals'
) %}

with cells as (
    select
        cells.* replace (
            units.hour_start as hour_start,
            units.unit_id::varchar as area,
            array_to_string(cells.quantities, ' + ') || ' of ' || units.unit_name as formula,
            case when units.is_in_units then cells.inputs else ['units'] || cells.inputs end as inputs
        ),
        units.unit_id,
        units.grain as row_grain,
        units.interval_start,
        -- Positions are the account's part of a node, and PJM prints the whole of one unit.
        not list_contains(cells.inputs, 'positions')
        or (units.share = 1 and units.is_alone_at_its_node) as is_comparable
    from {{ ref('repricing_cells') }} as cells
    inner join {{ ref('unit_rows') }} as units on cells.day_id = units.day_id and cells.line = units.line
    where cells.area_kind = 'unit'
),

wanted as (
    select
        day_id,
        line,
        place,
        unit_id,
        row_grain,
        date,
        hour_start,
        interval_start,
        contains(column_name, 'MWh') as is_energy,
        unnest(quantities) as quantity
    from cells
    where is_comparable
),

hours as (
    select * from {{ ref('unit_hours') }}
),

parts as (
    select
        wanted.*,
        hours.top,
        hours.bottom
    from wanted
    left join hours on {{ same('unit_id, quantity, hour_start', 'wanted', 'hours') }}
    where wanted.row_grain = 'hour'

    union all

    select
        wanted.*,
        {{ strict_sum('hours.top', "(wanted.quantity <> 'performance_score' or hours.is_weighted)") }} as top,
        coalesce(sum(hours.bottom) filter (hours.is_weighted), 12) as bottom
    from wanted
    left join hours on {{ same('unit_id, quantity, date', 'wanted', 'hours') }}
    where wanted.row_grain = 'day'
    group by all
    having wanted.quantity <> 'performance_score' or bool_or(hours.is_weighted)

    union all

    -- A row of five minutes has MW, unless its column says MWh.
    select
        wanted.*,
        case
            when hours.is_by_five_minutes is not true then hours.top
            when intervals.unit_id is not null then intervals.figure * 12
            when wanted.quantity like '%awarded%' then 0
        end as top,
        case when hours.is_by_five_minutes then 12 else hours.bottom end
        * case when wanted.is_energy then 12 else 1 end as bottom
    from wanted
    left join hours on {{ same('unit_id, quantity, hour_start', 'wanted', 'hours') }}
    left join {{ ref('unit_intervals') }} as intervals
        on
            {{ same('unit_id, quantity, date', 'wanted', 'intervals') }}
            and wanted.interval_start = intervals.interval_start_utc
            and intervals.interval_minutes = 5
    where wanted.row_grain = 'interval'
),

sums as (
    select
        day_id,
        line,
        place,
        {{ strict_sum('top') }} as top,
        max(bottom) as bottom
    from parts
    group by day_id, line, place
)

select
    cells.* exclude (unit_id, row_grain, is_comparable),
    sums.top is not null as is_own,
    false as is_reading,
    case
        when is_own then {{ as_printed }} - cells.taken_off
        when cells.printed + cells.taken_off = 0 then cells.printed
    end as ours
from cells
left join sums on {{ same('day_id, line, place', 'cells', 'sums') }}
where is_own or cells.quantities <> ['performance_score']
