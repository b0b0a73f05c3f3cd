-- One row per mapping that is in force.
select
    name,
    pattern,
    header,
    flags
from {{ ref('mappings') }}
where pattern is not null
