-- One row per account, month and line item whose disputes cover all of its findings.
with disputes as (
    select
        *,
        unnest(generate_series({{ month_of('start_date') }}, end_date, interval 1 month))::date as month
    from {{ ref('standing_disputes') }}
)

select
    disputes.customer_id,
    disputes.month,
    disputes.line_item,
    case when bool_and(disputes.is_accepted) then 'accepted' else 'disputed' end as dispute_status,
    string_agg(disputes.name, ', ' order by disputes.event_id) as disputes
from disputes
anti join {{ ref('undisputed_findings') }} as findings
    on {{ same('customer_id, month, line_item', 'disputes', 'findings') }}
group by disputes.customer_id, disputes.month, disputes.line_item
