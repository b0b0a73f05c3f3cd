-- One row per statement, unit and hour with an award for which PJM has no row, in the shape of repricing_amounts.
-- An hour's twelve intervals are a bit each.
with days as (
    select * from {{ ref('repricing_award_days') }}
),

-- A row with neither an award nor a score cannot price ours, and is as good as none.
blank_rows as (
    select
        cells.day_id,
        cells.line
    from {{ ref('repricing_cells') }} as cells
    left join {{ ref('repricing_unit_figures') }} as figures on {{ same('day_id, line, place', 'cells', 'figures') }}
    where cells.area_kind = 'unit'
    group by cells.day_id, cells.line
    having bool_and(cells.printed + cells.taken_off = 0) and bool_or(figures.line is null)
),

-- A row of a day, or one whose time cannot be told, may be for any hour of it.
paid as (
    select
        days.day_id,
        days.title,
        days.customer_id,
        days.quantity,
        stated.unit_id,
        unnest(case
            when stated.grain in ('hour', 'interval') then [stated.hour_start] else {{ hours_of_day('stated.date') }}
        end) as hour_start,
        case when stated.grain = 'interval' then 1 << (minute(stated.interval_start) // 5)::integer else 4095 end
            as slots
    from {{ ref('unit_rows') }} as stated
    inner join days on stated.day_id = days.day_id
    anti join blank_rows on {{ same('day_id, line', 'stated', 'blank_rows') }}
),

-- Another account or another report may have the row. Another version of this one does not count.
awarded as (
    select
        days.*,
        units.unit_id,
        units.unit_name,
        hours.hour_start,
        hours.top,
        hours.awarded_slots,
        bit_or(paid.slots) as paid_slots
    from {{ ref('unit_hours') }} as hours
    inner join {{ ref('stg_units') }} as units on hours.unit_id = units.unit_id
    inner join days on units.customer_id = days.customer_id and {{ same('quantity, date', 'hours', 'days') }}
    left join paid
        on
            {{ same('unit_id, quantity, hour_start', 'hours', 'paid') }}
            and (days.day_id = paid.day_id or days.title <> paid.title or days.customer_id <> paid.customer_id)
    where hours.top > 0 and days.is_whole and (days.is_compared or days.is_billed)
    group by all
),

unpaid as (
    select
        *,
        bit_count(awarded_slots & ~coalesce(paid_slots, 0)) as lacking
    from awarded
    where lacking > 0
),

credits as (
    select
        statement_id,
        arg_min(column_number, place) as column_number,
        arg_min(line_items[1], place) as line_item
    from {{ ref('statement_sources') }}
    group by statement_id
)

select
    unpaid.report,
    unpaid.customer_id,
    unpaid.customer_code,
    unpaid.date,
    unpaid.date as last_date,
    unpaid.hour_start,
    unpaid.bill_month as month,
    {{ ept_label('unpaid.date', 'unpaid.hour_start') }} || '/' || unpaid.unit_name as key,
    coalesce(credits.column_number, unpaid.column_number) as column_number,
    coalesce(credits.line_item, left(unpaid.column_number, 4)::integer) as line_item,
    unpaid.statement_id,
    unpaid.day_id,
    unpaid.version as pjm_version,
    unpaid.is_compared,
    unpaid.is_billed and getvariable('pjm_version') is null as is_billed,
    unpaid.unit_name,
    true as is_unpaid,
    [] as operands,
    ['ancillary_awards'] as inputs,
    concat(
        'ancillary_awards has ', {{ number_in_words(per_hour('unpaid.top', 6)) }}, ' MWh of ',
        replace(split_part(unpaid.quantity, ' ', 2), '_', '-'), ' for ', unpaid.unit_name,
        ' in this hour, and PJM has none',
        case when unpaid.paid_slots is not null then ' in ' || unpaid.lacking || ' of its intervals' end,
        '. What it should pay is not known.'
    ) as hint
from unpaid
left join credits on unpaid.statement_id = credits.statement_id
-- Two reports may be tied to one award, as an old layout and its successor are.
qualify row_number() over (
    partition by unpaid.unit_id, unpaid.quantity, unpaid.hour_start, unpaid.is_compared, unpaid.is_billed
    order by unpaid.rule_id desc
) = 1
