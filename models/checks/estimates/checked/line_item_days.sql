-- The rows of reports.line_items, with their report.
select
    {{ month_of('date') }} as month,
    * exclude (version)
from {{ ref('our_line_items') }}
