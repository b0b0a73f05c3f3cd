-- One row per cell of an account's quantity, with our own figure for its hour, day or month, rounded as PJM prints it.
-- What was not loaded is unknown, unless PJM prints 0 too.
{% set as_printed = rounded_quotient('(sums.times_24 * 1000000)::hugeint', 24, 6, 'cells.decimals') %}

with cells as (
    select * from {{ ref('repricing_cells') }}
    where area_kind is distinct from 'unit'
),

parts as (
    select * from {{ ref('repricing_quantities') }}
),

day_parts as (
    select
        customer_id,
        date,
        quantity,
        zone,
        region,
        pnode_id,
        {{ strict_sum('times_24') }} as times_24,
        bool_or(is_reading) as is_reading
    from parts
    group by customer_id, date, quantity, zone, region, pnode_id
),

by_day as (
    select
        customer_id,
        date,
        quantity,
        area,
        {{ strict_sum('times_24') }} as times_24,
        bool_or(is_reading) as is_reading
    from (
        select
            *,
            unnest(['all', coalesce(zone, 'no zone'), coalesce(region, 'no region'), pnode_id::varchar]) as area
        from day_parts
    ) as areas
    group by customer_id, date, quantity, area
),

wanted as (
    select
        cells.* exclude (date, quantities),
        unnest(cells.quantities) as quantity,
        days.date
    from cells,
        unnest(generate_series(
            cells.date, case when cells.grain = 'month' then last_day(cells.date) else cells.date end, interval 1 day
        )) as days (date)
),

by_hour as (
    select
        areas.customer_id,
        areas.hour_start,
        areas.quantity,
        areas.area,
        {{ strict_sum('areas.times_24') }} as times_24
    from (
        select
            parts.*,
            unnest(['all', parts.zone, parts.region, parts.pnode_id::varchar]) as area
        from parts
        where parts.quantity in (
            select unnest(cells.quantities) from cells
            where cells.grain = 'hour'
        )
    ) as areas
    where
        areas.area in (
            select cells.area from cells
            where cells.grain = 'hour'
        )
    group by areas.customer_id, areas.hour_start, areas.quantity, areas.area
),

input_days as (
    select
        customer_id,
        date,
        list(input) as inputs
    from {{ ref('input_days') }}
    where is_activity
    group by customer_id, date
),

sums as (
    select
        wanted.day_id,
        wanted.line,
        wanted.place,
        count(by_day.date) > 0 as is_own,
        coalesce(bool_or(by_day.is_reading or by_day.quantity = wanted.read_quantity), false) as is_reading,
        {{ strict_sum("case
            when unplaced.date is not null and unplaced.times_24 is distinct from 0 then null
            when by_day.date is null then 0
            when wanted.grain <> 'hour' then by_day.times_24
            when wanted.hour_start is null then null
            when by_hour.hour_start is null then 0
            else by_hour.times_24
        end") }} as times_24,
        bool_or(wanted.quantity = 'peak_load' and by_day.date is null) as lacks_a_day,
        bool_or(wanted.grain = 'month' and list_has_any(wanted.inputs, input_days.inputs) is not true)
            as is_of_some_days,
        bool_or(unplaced.times_24 <> 0) as lacks_nodes_only
    from wanted
    left join by_day
        on
            wanted.customer_id = by_day.customer_id
            and wanted.date::date = by_day.date
            and wanted.quantity = by_day.quantity
            and wanted.area = by_day.area
    left join by_day as unplaced
        on
            wanted.customer_id = unplaced.customer_id
            and wanted.date::date = unplaced.date
            and wanted.quantity = unplaced.quantity
            and 'no ' || wanted.area_kind = unplaced.area
    left join by_hour
        on
            wanted.customer_id = by_hour.customer_id
            and wanted.hour_start = by_hour.hour_start
            and wanted.quantity = by_hour.quantity
            and wanted.area = by_hour.area
    left join input_days on wanted.customer_id = input_days.customer_id and wanted.date::date = input_days.date
    group by wanted.day_id, wanted.line, wanted.place
),

figures as (
    select
        cells.* replace (case when sums.lacks_nodes_only then ['nodes'] else cells.inputs end as inputs),
        sums.is_own,
        sums.is_reading,
        {{ as_printed }} - cells.taken_off as own_figure,
        case
            when not sums.is_own then case when cells.printed = 0 then sums.times_24 end::decimal(38, 13)
            when sums.lacks_a_day then null
            -- A month's sum over some of its days can agree with PJM's, but not prove it wrong.
            when not sums.is_of_some_days or own_figure = cells.printed then own_figure
        end as ours
    from cells
    inner join sums on cells.day_id = sums.day_id and cells.line = sums.line and cells.place = sums.place
)

-- A quantity that is a reading must give most of PJM's figures, like a rule.
select
    * exclude (own_figure) replace (
        case
            when
                not is_reading
                or 2 * count(case when is_reading and printed <> 0 and ours = printed then 1 end) over same_column
                > count(case when is_reading and printed <> 0 then ours end) over same_column
                then ours
        end as ours
    )
from figures
window same_column as (partition by statement_id, place)
