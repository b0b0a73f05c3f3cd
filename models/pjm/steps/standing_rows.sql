-- One row per row of the version that stands, of any report.
select
    coverage.* exclude (rank, is_standing, is_billed),
    stored.* exclude (statement_id, day_id),
    statements.column_numbers
from {{ ref('statement_coverage') }} as coverage
inner join {{ source('store', 'statement_rows') }} as stored on coverage.day_id = stored.day_id
inner join {{ source('store', 'statements') }} as statements on coverage.statement_id = statements.statement_id
where coverage.is_standing
