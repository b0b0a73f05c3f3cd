-- One row per input, account and day on which the account did or held something.
with days as (
    select
        input,
        customer_id,
        date
    from {{ ref('input_days') }}
    where is_activity

    union all

    select
        'deals' as input,
        customer_id,
        date
    from {{ ref('days_of_deals_alone') }}
)

select
    {{ month_of('date') }} as month,
    *
from days
where {{ in_scope('date') }}
