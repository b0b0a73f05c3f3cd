-- One row per account and line item that is billed weekly: those on its latest weekly bill, else the usual seven.
with latest as (
    select
        customer_id,
        arg_max(statement_id, end_date) as statement_id
    from {{ ref('bills') }}
    where kind = 'weekly'
    group by customer_id
),

own as (
    select distinct
        latest.customer_id,
        bill_rows.line_item
    from latest
    inner join {{ ref('bill_rows') }} as bill_rows on latest.statement_id = bill_rows.statement_id
    where bill_rows.line_item is not null
)

select * from own

union all

select
    accounts.customer_id,
    unnest([1200, 1205, 1210, 1215, 1220, 1225, 2215]) as line_item
from {{ ref('billed_accounts') }} as accounts
anti join latest on accounts.customer_id = latest.customer_id
