-- One row: the two versions that pjm.changes compares in the month in scope, and the reports that only one has days of.
select
    max(case when is_before then version end) as before_version,
    max(case when is_after then version end) as after_version,
    coalesce(string_agg(version, ', ' order by place), 'none') as loaded_versions,
    (
        select string_agg(distinct sides.report, ', ' order by sides.report)
        from {{ ref('version_sides') }} as sides
        where (sides.before_id is null) <> (sides.after_id is null)
    ) as lone_reports
from {{ ref('compared_versions') }}
