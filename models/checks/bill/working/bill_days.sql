-- One row per line of a month-to-date bill and day. Adjustments are left out.
select
    bill_rows.statement_id,
    bill_rows.line_item,
    try_strptime(columns.column_name, '%m/%d/%Y')::date as date,
    bill_rows.numbers[columns.place] as amount
from {{ ref('bill_rows') }} as bill_rows
inner join {{ ref('statement_columns') }} as columns on bill_rows.statement_id = columns.statement_id
where
    columns.column_name like '__/__/____'
    and bill_rows.line_item is not null
    and bill_rows.source_month is null
