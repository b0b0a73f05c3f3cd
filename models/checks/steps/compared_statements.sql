-- One row per report, account and day: the statement that is compared. `set variable pjm_version` picks another.
select * from {{ ref('statement_coverage') }}
where getvariable('pjm_version') is null or version = getvariable('pjm_version')::varchar
qualify row_number() over (partition by report, customer_id, date order by version desc nulls last) = 1
