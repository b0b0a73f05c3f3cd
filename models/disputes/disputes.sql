-- One row per dispute.
select
    name,
    customer_code,
    line_item,
    start_date,
    end_date,
    claimed,
    recovered,
    outstanding,
    status,
    note
from ({{ one_query('dispute_balances') }}) as dispute_balances
