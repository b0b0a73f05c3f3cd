-- One row per name that a statement of any month gives a column, for the reports that the user has rules for.
select distinct
    upper(report) as report_key,
    column_number,
    column_name
from {{ ref('statement_columns') }}
where upper(report) in (select upper(rules.report) from {{ ref('rules') }} as rules)
