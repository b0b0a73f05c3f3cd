-- One row per line of each bill.
select
    bills.report,
    bills.kind,
    bills.customer_id,
    bills.customer_code,
    bills.month,
    bills.start_date,
    bills.end_date,
    bill_rows.line_item,
    bill_rows.name,
    bill_rows.source_month,
    bill_rows.amount,
    case when bill_rows.label = 'credits' then -bill_rows.amount else bill_rows.amount end as net_amount,
    bills.is_checked,
    bills.file_id,
    bill_rows.line,
    bills.is_checked as is_standing
from {{ ref('bills') }} as bills
inner join {{ ref('bill_rows') }} as bill_rows on bills.statement_id = bill_rows.statement_id
where bill_rows.label <> 'total'
