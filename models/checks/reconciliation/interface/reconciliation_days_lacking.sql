-- One row per account and run of days on which we have amounts of some line items, and no statement of them.
with days as (
    select
        customer_id,
        customer_code,
        line_item,
        date,
        bool_or(outcome is null and ours is distinct from 0) as is_lacking,
        -- A day without an amount does not end a run. One that was compared does.
        count(*) filter (bool_and(outcome is not null)) over (partition by customer_id, line_item order by date) as run
    from {{ ref('reconciliation_rows') }}
    group by customer_id, customer_code, line_item, date
),

runs as (
    select
        customer_id,
        customer_code,
        line_item,
        min(date) as start_date,
        max(date) as end_date
    from days
    where is_lacking
    group by customer_id, customer_code, line_item, run
)

select
    customer_id,
    customer_code,
    string_agg(line_item, ', ' order by line_item) as line_items,
    start_date,
    end_date
from runs
group by customer_id, customer_code, start_date, end_date
