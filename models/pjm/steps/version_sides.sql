-- One row per report, account and day, with the rows that stood at each of the two compared versions.
-- A rebill may cover only some days or reports, so an earlier version can stand on both sides. Day 0 has no rows.
with versions as (
    select
        *,
        max(case when is_before then place end) over (partition by bill_month) as before_place,
        max(case when is_after then place end) over (partition by bill_month) as after_place
    from {{ ref('compared_versions') }}
)

select
    coverage.report,
    coverage.customer_code,
    coverage.bill_month,
    {% for side in ['before', 'after'] %}
        arg_min(coalesce(coverage.day_id, 0), coverage.rank) filter (versions.place <= versions.{{ side }}_place)
            as {{ side }}_id,
    {% endfor %}
    coverage.date
from {{ ref('statement_coverage') }} as coverage
inner join versions on coverage.bill_month = versions.bill_month and coverage.version = versions.version
where {{ of_chosen_account('coverage') }}
group by coverage.report, coverage.title, coverage.customer_code, coverage.bill_month, coverage.date
