-- The rows behind the views pjm.<report>: those of every version, each from the download that speaks for it.
select calculated_rows.* from {{ ref('calculated_rows') }} as calculated_rows
semi join {{ ref('statement_coverage') }} as coverage on calculated_rows.day_id = coverage.day_id
where not calculated_rows.is_repeat
