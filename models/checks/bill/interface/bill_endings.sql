-- One row per bill in scope, with its net and what it asks to be paid.
select
    bills.customer_id,
    bills.customer_code,
    strftime(bills.month, '%Y-%m') as month,
    (figures.charge_lines - figures.credit_lines)::decimal(22, 2) as net_of_lines,
    coalesce(figures.net, net_of_lines) as net,
    figures.previous,
    figures.due
from {{ ref('bills') }} as bills
inner join {{ ref('bill_figures') }} as figures on bills.statement_id = figures.statement_id
where bills.is_checked and {{ is_chosen('bills', 'month') }}
