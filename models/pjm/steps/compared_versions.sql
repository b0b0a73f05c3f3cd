-- One row per month and version of PJM's, in the order in which they came.
-- The last two are compared, unless `set variable pjm_from_version` or pjm_to_version names another.
with versions as (
    select
        bill_month,
        version,
        row_number() over (
            partition by bill_month order by cycle asc, max(rank) desc, max(downloaded_at) asc, version asc
        ) as place
    from {{ ref('statement_coverage') }} as coverage
    where version is not null and {{ in_scope('bill_month') }} and {{ of_chosen_account('coverage') }}
    group by bill_month, cycle, version
),

later as (
    select
        *,
        coalesce(version = getvariable('pjm_to_version')::varchar, place = max(place) over (partition by bill_month))
            as is_after
    from versions
)

select
    *,
    coalesce(
        version = getvariable('pjm_from_version')::varchar,
        lead(is_after) over (partition by bill_month order by place),
        false
    ) as is_before
from later
