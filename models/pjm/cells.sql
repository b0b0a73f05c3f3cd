-- One row per cell of every version of every statement.
select
    coverage.report,
    coverage.title,
    nullif(coverage.customer_id, 0) as customer_id,
    coverage.customer_code,
    coverage.bill_month,
    coverage.date,
    coalesce(columns.hour_ending, stored.hour_ending) as hour_ending,
    stored.label,
    left(columns.column_number, 7) as column_number,
    columns.column_name,
    stored.texts[columns.place] as text,
    case when stored.texts[columns.place] <> '' then stored.numbers[columns.place] end as value,
    coverage.version,
    coverage.is_standing,
    coverage.file_id,
    stored.line,
    columns.place as position
from {{ ref('statement_coverage') }} as coverage
inner join {{ source('store', 'statement_rows') }} as stored on coverage.day_id = stored.day_id
inner join {{ ref('statement_columns') }} as columns on stored.statement_id = columns.statement_id
