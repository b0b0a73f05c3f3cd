-- One row per report, account and day: the statement that is compared. `set variable pjm_version` picks another.
select * from {{ ref('statement_coverage') }}
where {{ is_compared() }} and not is_unsettled
