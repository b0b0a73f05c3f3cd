-- One row per cell in which a compared or billed statement prints one of the member's quantities.
-- A quantity that is a reading is judged on its whole statement, and so has cells outside the scope too.
with columns as (
    select
        statements.statement_id,
        statements.grain,
        quantities.* exclude (report),
        list_position(statements.column_numbers, quantities.column_number) as place,
        statements.column_names[place] as column_name,
        statements.decimals[place] as decimals,
        list_position(statements.column_numbers, quantities.zone_column) as zone_at,
        list_position(statements.column_numbers, quantities.when_column) as when_at,
        null::integer as when_other_at
    from {{ source('store', 'statements') }} as statements
    inner join {{ ref('quantity_columns') }} as quantities on statements.report = quantities.report
    inner join {{ ref('known_reports') }} as known on statements.title = known.title
    where
        place is not null
        and (zone_at is null) = (quantities.zone_column is null)
        -- Without its day or hour, a row would take the quantity of a longer time.
        and list_has_all(statements.column_numbers, list_intersect(known.column_numbers, ['4000.04', '4000.05']))
),

days as (
    select * from {{ ref('month_coverage') }} as coverage
    where
        ({{ is_compared() }} or is_billed)
        and statement_id in (select in_scope.statement_id from {{ ref('month_days') }} as in_scope)
        -- A closed version has frozen no quantities.
        and {{ chosen_version() }} = 'latest'
),

deductions as (
    select
        stored.day_id,
        columns.less,
        max(stored.numbers[columns.place]) as taken_off
    from columns
    inner join {{ source('store', 'statement_rows') }} as stored on columns.statement_id = stored.statement_id
    inner join days on stored.day_id = days.day_id
    where columns.less is not null and stored.texts[columns.when_at] = columns.less
    group by stored.day_id, columns.less
)

select
    days.bill_month as month,
    stored.statement_id,
    stored.day_id,
    stored.line,
    days.customer_id,
    days.date,
    stored.hour_start,
    columns.grain,
    columns.place,
    columns.column_number,
    columns.column_name,
    columns.decimals,
    columns.formula,
    columns.quantities,
    columns.inputs,
    case when columns.zone_at is not null then 'zone' when columns.region is not null then 'region' end as area_kind,
    coalesce(upper(stored.texts[columns.zone_at]), columns.region, 'all') as area,
    stored.numbers[columns.place] as printed,
    coalesce(deductions.taken_off, 0) as taken_off
from days
inner join columns on days.statement_id = columns.statement_id
inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
left join deductions on days.day_id = deductions.day_id and columns.less = deductions.less
where (columns.has_reading or {{ in_scope('days.bill_month') }}) and {{ meets_condition('stored', 'columns') }}
