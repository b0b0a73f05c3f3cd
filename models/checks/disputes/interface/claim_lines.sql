-- One row per line item with a statement or a bill on the chosen days: what a dispute of it would claim.
select
    amounts.line_item,
    sum(amounts.overbilled) + coalesce(sum(amounts.adjusted), 0) as claimed,
    coalesce(claimed <> 0 or sum(amounts.unpaid) > 0, false) as differs,
    count(undisputed.line_item) > 0 as has_undisputed
from {{ ref('claim_amounts') }} as amounts
left join {{ ref('undisputed_amounts') }} as undisputed
    on {{ same('customer_id, line_item, source, date', 'amounts', 'undisputed') }}
group by amounts.line_item
