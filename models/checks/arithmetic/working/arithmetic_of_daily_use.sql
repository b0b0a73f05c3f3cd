-- One row per row of Schedule 9 and 10 that gives hours: its Daily Use beside their sum.
with layouts as (
    select
        statement_id,
        max(case when column_number = '3012.26' then place end) as use_at,
        list(place) filter (hour_ending is not null) as hour_places,
        sum(case when hour_ending is not null then sign(decimals) * 0.5 / 10 ** decimals end) as slack
    from {{ ref('statement_columns') }}
    where report = '9&10ChDet' and has_every_hour
    group by statement_id
)

select
    stored.statement_id,
    stored.day_id,
    stored.line,
    '3012.26' as column_number,
    stored.numbers[layouts.use_at] as printed,
    list_sum(list_select(stored.numbers, layouts.hour_places)) as expected,
    layouts.slack
from layouts
inner join {{ ref('month_days') }} as days on layouts.statement_id = days.statement_id
inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
where layouts.use_at is not null and list_max(list_select(stored.texts, layouts.hour_places)) <> ''
