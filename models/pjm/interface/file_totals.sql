-- One row per file of a bill, with its net, and per file of one version and line item that it bills.
select
    file_id,
    null::integer as line_item,
    sum(net_amount)::decimal(33, 2) as amount
from {{ ref('bill_lines') }}
group by file_id

union all

select
    statements.file_id,
    amounts.line_item,
    sum(round(amounts.amount, 2))::decimal(33, 2) as amount
from {{ ref('statement_amounts') }} as amounts
inner join {{ source('store', 'statements') }} as statements on amounts.statement_id = statements.statement_id
inner join {{ source('store', 'statement_days') }} as days on amounts.day_id = days.day_id
where amounts.stands_for is null
group by statements.file_id, amounts.line_item
having count(distinct days.version) <= 1 and count(amounts.amount) = count(*)
