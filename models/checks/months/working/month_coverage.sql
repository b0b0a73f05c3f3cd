-- The rows of statement_coverage for the months in scope, and for those that they draw on.
select * from {{ ref('statement_coverage') }}
where {{ in_sources_of_scope('bill_month') }}
