-- The journal of the estimate: an entry on the month's last day, and its reversal on the next.
with lines as (
    select
        estimate.customer_id,
        estimate.customer_code,
        (estimate.month || '-01')::date as month,
        last_day((estimate.month || '-01')::date) + unnest([0, 1]) as posting_date,
        unnest(['Accrual', 'Reversal of the accrual']) || ' for PJM through ' || estimate.last_day as title,
        unnest(['ACCRUAL', 'REVERSAL']) as kind,
        null::date as source_month,
        estimate.line_item,
        estimate.name,
        estimate.name || ' (' || estimate.basis || ')' as about,
        'partial, without ' || nullif(concat_ws(
            ' and ',
            case when not footing.has_earlier_bill then 'the lines that only an earlier bill would give' end,
            footing.lacking_days
        ), '') as about_payable,
        unnest([estimate.net_amount, -estimate.net_amount]) as net_amount
    from {{ ref('estimate') }} as estimate
    inner join {{ ref('estimate_footing') }} as footing
        on estimate.customer_id = footing.customer_id and estimate.month = footing.month
)

{{ postings('lines') }}
{{ unless_a_month_waits() }}
