-- One row per dispute and line.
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
    note,
    deadline
from {{ ref('dispute_balances') }}
where {{ is_as_stored('reconcile') }}
{{ unless_a_month_waits() }}
