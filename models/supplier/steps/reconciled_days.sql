-- One row per account, day and later bill for which a stored statement reconciles that day's load.
select distinct
    days.customer_id,
    days.date,
    days.bill_month
from {{ source('store', 'statement_days') }} as days
inner join {{ source('store', 'statements') }} as statements on days.statement_id = statements.statement_id
where
    regexp_matches(statements.column_numbers::varchar, '(14[0-9]{2}|2415|2420)[.]0[1-9]')
    and days.bill_month > days.date
