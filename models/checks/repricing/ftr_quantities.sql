-- One row per account and hour with an FTR, in the shape of quantity_parts.
select
    customer_id,
    date,
    hour_start,
    'ftr_target' as quantity,
    target_allocation * 24 as times_24
from {{ ref('ftr_hour_targets') }} as targets
where {{ is_needed('targets') }}
