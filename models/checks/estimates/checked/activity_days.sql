-- One row per input, account and day on which the account did or held something.
select
    {{ month_of('date') }} as month,
    input,
    customer_id,
    date
from {{ ref('input_days') }}
where is_activity
