-- One row per report, account, day and version that PJM's statements cover, with the download that speaks for it.
-- Rank 1 stands. is_billed marks the one that stood at the month's own bill, or else the earliest cycle loaded.
{% set day = 'title, customer_id, bill_month, date' %}

-- A download without rows has no version. Made after a cycle's end, it is the final word on that cycle's earlier runs.
with versioned as (
    select
        claims.* replace (coalesce(
            claims.version,
            case
                when
                    statements.row_count = 0
                    and right(max({{ run_order('claims.version') }}) over same_day, 4) <> 'last'
                    and statements.downloaded_at
                    >= {{ cycle_of('max(claims.version) over same_day') }} + interval 1 month
                    and statements.downloaded_at > coalesce(
                        max(case when claims.version is not null then statements.downloaded_at end) over same_day,
                        timestamp '-infinity'
                    )
                    then left(max(claims.version) over same_day, 8) || '.000'
            end
        ) as version)
    from {{ ref('statement_claims') }} as claims
    inner join {{ source('store', 'statements') }} as statements on claims.statement_id = statements.statement_id
    window same_day as (partition by statements.title, claims.customer_id, claims.bill_month, claims.date)
),

claims as (
    select
        claims.*,
        statements.file_id,
        statements.report,
        statements.title,
        statements.downloaded_at,
        {{ cycle_of('claims.version') }} as cycle,
        -- PJM settles a day some days later. So the last week of a download inside its range ends at its last row.
        coalesce(
            statements.downloaded_at::date between statements.start_date and statements.end_date
            and claims.date > greatest(
                statements.downloaded_at::date - 8,
                max(case when claims.day_id is not null then claims.date end) over (partition by claims.statement_id)
            ),
            false
        ) as is_unsettled
    from versioned as claims
    inner join {{ source('store', 'statements') }} as statements on claims.statement_id = statements.statement_id
    -- A day that is cut short, or only assumed to be empty, yields to a whole download's rows of the same version.
    qualify
        (statements.is_complete and not claims.is_assumed)
        or not bool_or(statements.is_complete and claims.day_id is not null)
            over (partition by statements.title, claims.customer_id, claims.bill_month, claims.date, claims.version)
),

downloads as (
    select
        *,
        arg_max(version, {{ run_order('version') }}) over (partition by {{ day }}, cycle, statement_id) as last_run,
        bool_and(downloaded_at is not null) over (partition by {{ day }}, cycle) as is_timed
    from claims
),

-- A later cycle wins. Within one, the later download, else the higher count; within a download, the last run.
ranked as (
    select
        * exclude (last_run, is_timed),
        row_number() over (
            partition by {{ day }}
            order by
                cycle desc nulls last,
                case when is_timed then downloaded_at end desc,
                last_run desc,
                file_id desc,
                {{ run_order('version') }} desc
        ) as rank
    from downloads
)

select
    *,
    rank = 1 as is_standing,
    {{ listed_on('bill_month', 'date') }} as listed_on,
    row_number() over (partition by {{ day }} order by cycle is null, greatest(cycle, bill_month), rank) = 1
        as is_billed
from ranked
qualify rank = min(rank) over (partition by {{ day }}, version)
