-- One row: a sentence on the days in scope that today's inputs cover, or else the chosen closed version.
with days as (
    select
        input,
        date
    from {{ ref('activity_days') }}
    where {{ chosen_version() }} = 'latest' and {{ is_chosen() }}

    union all

    select
        '' as input,
        frozen.date
    from {{ source('closed', 'line_items') }} as frozen
    inner join {{ ref('closed_versions') }} as versions on frozen.version = versions.version
    where list_contains(versions.selected_by, {{ chosen_version() }}) and {{ is_chosen('frozen') }}
),

input_spans as (
    select
        input,
        min(date) as first_day,
        max(date) as last_day,
        count(distinct date) as day_count
    from days
    group by input
),

spans as (
    select
        first_day,
        last_day,
        day_count,
        concat(
            case when day_count <= last_day - first_day then day_count || ' days of ' end,
            first_day,
            ' to ' || nullif(last_day, first_day),
            case when count(*) over () > 1 then ' (' || string_agg(input, ', ' order by input) || ')' end
        ) as span
    from input_spans
    group by first_day, last_day, day_count
)

select
    case when {{ chosen_version() }} = 'latest' then 'The inputs cover ' else 'This version covers ' end
    || coalesce(string_agg(span, '; ' order by day_count desc, first_day asc, last_day asc), 'none of these days')
    || '.' as coverage
from spans
