-- The journal of the estimate: an entry on the month's last day, and its reversal on the next.
with lines as (
    select
        customer_id,
        customer_code,
        (month || '-01')::date as month,
        last_day((month || '-01')::date) + unnest([0, 1]) as posting_date,
        unnest(['Accrual', 'Reversal of the accrual']) || ' for PJM through ' || last_day as entry,
        null::date as source_month,
        line_item,
        name,
        name || ' (' || basis || ')' as about,
        unnest([net_amount, -net_amount]) as net_amount
    from {{ ref('estimate') }}
)

{{ postings('lines') }}
