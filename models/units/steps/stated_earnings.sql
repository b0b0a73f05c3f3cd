-- One row per account, day, unit or capacity resource, and column of earned_columns, by PJM's standing statements.
with columns as (
    select
        stated.statement_id,
        stated.place,
        stated.column_number,
        stated.column_name,
        earned.product,
        earned.sign,
        list_position(stated.column_numbers, '4000.63') as unit_at,
        list_position(stated.column_numbers, '4000.64') as name_at,
        list_position(stated.column_numbers, '4001.21') as resource_at,
        {{ share_place('stated.column_numbers') }} as share_at
    from {{ ref('statement_columns') }} as stated
    inner join {{ ref('earned_columns') }} as earned
        on stated.report = earned.report and stated.column_number between earned.first_column and earned.last_column
    where
        case
            -- A layout by five minutes has MW there.
            when earned.product is null then list_contains(stated.column_numbers, '4000.05')
            else not regexp_matches(stated.column_name, '\bMWh?\b')
        end
),

amounts as (
    select
        days.customer_id,
        days.date,
        days.report,
        columns.column_number,
        columns.column_name,
        columns.product,
        columns.sign,
        try_cast(stored.texts[columns.unit_at] as bigint) as unit_id,
        stored.texts[columns.name_at] as unit_name,
        stored.texts[columns.resource_at] as resource_id,
        {{ ownership_share('stored', 'columns.share_at') }} as share,
        try_cast(stored.numbers[columns.place] as decimal(20, 6)) as figure
    from {{ ref('statement_coverage') }} as days
    inner join columns on days.statement_id = columns.statement_id
    inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
    where days.is_standing and figure is distinct from 0
)

select
    * exclude (figure, sign),
    {{ strict_sum('figure') }}::decimal(22, 6) as stated,
    ({{ strict_sum('figure * sign') }}::decimal(22, 6) * share)::decimal(33, 15) as amount
from amounts
group by customer_id, date, report, column_number, column_name, product, unit_id, unit_name, resource_id, share
