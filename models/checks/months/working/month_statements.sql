-- One row per statement that can move a month in scope.
select distinct
    statement_id,
    first_month
from {{ ref('statement_months') }}
where {{ in_scope('month') }}
