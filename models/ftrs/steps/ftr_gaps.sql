-- One row per account, day and zone at which it holds FTRs.
select distinct
    {{ gap(
        'warning', 'ftr_at_zone', 'ftrs',
        "'Node ' || pnode_id || ' is a zone, which PJM prices by other weights for an FTR'",
        "'expect other target allocations on its statement'"
    ) }}
from {{ ref('ftrs_at_zones') }}
