-- One row per hour of a non-firm reservation with a charge: that charge beside rate × billable capacity.
-- Delivery to MISO is free, and a congestion adjustment changes the charge by a rule that is not known here.
with columns as (
    select * from {{ ref('statement_columns') }}
    where report = 'NFPTPCh'
),

layouts as (
    select
        statement_id,
        list(place order by place) filter (column_number like '400_.%') as other_places
    from columns
    group by statement_id
),

-- The rows of one reservation agree in the columns that name it.
labelled_rows as (
    select
        stored.*,
        list_select(stored.texts, layouts.other_places) as reservation,
        row_number() over (partition by stored.day_id, reservation, stored.label order by stored.line) as occurrence
    from layouts
    inner join {{ ref('month_days') }} as days on layouts.statement_id = days.statement_id
    inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
),

hours as (
    select
        labelled_rows.statement_id,
        labelled_rows.day_id,
        columns.column_number,
        columns.decimals,
        {% for name, label in [
            ('rate', 'Rate'), ('capacity', 'Billable Capacity'), ('adjustment', 'Congestion Adjustment'),
            ('charge', 'Service Charge'),
        ] %}
            max(case when labelled_rows.label like '%{{ label }}%' then labelled_rows.numbers[columns.place] end)
                as {{ name }},
        {% endfor %}
        max(case when labelled_rows.label like '%Service Charge%' then labelled_rows.line end) as line
    from labelled_rows
    inner join columns on labelled_rows.statement_id = columns.statement_id
    where columns.hour_ending is not null
    group by
        labelled_rows.statement_id, labelled_rows.day_id, labelled_rows.reservation, labelled_rows.occurrence,
        columns.column_number, columns.decimals
)

select
    statement_id,
    day_id,
    line,
    column_number,
    charge as printed,
    try((rate::decimal(19, 7) * capacity::decimal(19, 6))::decimal(38, 13)) as expected,
    (abs(rate) + abs(capacity)) * sign(decimals) * 0.5 / 10 ** decimals as slack
from hours
where charge <> 0 and coalesce(adjustment, 0) = 0
