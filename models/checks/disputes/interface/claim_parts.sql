-- One row per part of a claim. Only a part that the reconciliation does not show has a detail.
select
    source,
    date,
    overbilled,
    detail,
    line_item
from {{ ref('claim_amounts') }}
where overbilled <> 0

union all

select
    'Later bills' as source,
    date,
    adjusted as overbilled,
    'Their adjustments of this month.' as detail,
    line_item
from {{ ref('claim_amounts') }}
-- An adjustment alone is no ground for a claim.
where adjusted <> 0 and (select count(claimed.overbilled) from {{ ref('claim_amounts') }} as claimed) > 0
