-- One row per comparison, with the newest dispute that covers it.
with dispute_days as (
    select
        event_id,
        name,
        customer_id,
        line_item,
        start_date + unnest(generate_series(0, end_date - start_date))::integer as date
    from {{ ref('standing_disputes') }}
),

newest as (
    select
        customer_id,
        line_item,
        date,
        arg_max(name, event_id) as dispute
    from dispute_days
    group by customer_id, line_item, date
)

select
    comparisons.*,
    newest.dispute,
    comparisons.outcome not in ('match', 'rounding') as is_exception
from {{ ref('comparisons') }} as comparisons
left join newest
    on
        comparisons.customer_id = newest.customer_id
        and comparisons.line_item = newest.line_item
        and comparisons.date = newest.date
