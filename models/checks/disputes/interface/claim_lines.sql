-- One row per line item with a statement or a bill on the chosen days: what a dispute of it would claim.
select
    line_item,
    sum(overbilled) + coalesce(sum(adjusted), 0) as claimed,
    coalesce(claimed <> 0 or sum(unpaid) > 0, false) as differs
from {{ ref('claim_amounts') }}
group by line_item
