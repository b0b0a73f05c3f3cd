-- One row per report that has a standing statement in scope.
with days as (
    select
        day_id,
        count(*) as row_count
    from {{ source('store', 'statement_rows') }}
    group by day_id
)

select
    coverage.report,
    arg_max(coverage.title, coalesce(days.row_count, 0)) as title,
    string_agg(distinct coverage.version, ' ' order by coverage.version) as versions,
    min(coverage.date) as first_day,
    max(coverage.date) as last_day,
    coalesce(sum(days.row_count), 0)::bigint as rows
from {{ ref('statement_coverage') }} as coverage
left join days on coverage.day_id = days.day_id
where coverage.is_standing and {{ is_chosen('coverage', 'listed_on') }}
group by coverage.report
