-- One row per report, day, account and gap. The hours of a day are folded into the message.
-- Consecutive hours share a run: the hour less its rank is the same for all of them.
with ranked as (
    select
        * exclude (doubted_input, doubted_market),
        hour_start - to_hours(row_number() over (
            partition by report, date, customer_id, problem, remedy order by hour_start
        )) as run
    from {{ ref('gap_hours') }}
),

runs as (
    select
        * exclude (hour_start),
        min(hour_start) as first_hour,
        max(hour_start) as last_hour
    from ranked
    group by all
),

days as (
    select
        * exclude (run, first_hour, last_hour),
        string_agg(
            {{ hour_ending('first_hour') }}
            || case when last_hour > first_hour then '-' || {{ hour_ending('last_hour') }} else '' end,
            ', ' order by first_hour
        ) as hour_endings
    from runs
    group by all
)

select
    {{ month_of('days.date') }} as month,
    days.severity,
    days.code,
    days.report,
    days.date,
    accounts.customer_code,
    concat(
        days.problem,
        case when days.hour_endings = '01-24' then ' all day' else ' in HE ' || days.hour_endings end,
        ': ',
        days.remedy
    ) as message
from days
left join {{ ref('stg_accounts') }} as accounts on days.customer_id = accounts.customer_id
