-- One row per month whose checks a write has deleted, and that are not worked out again yet.
select
    month,
    strftime(month, '%Y-%m') || ' is not checked yet. Run `msrs refresh`.' as reason
from {{ source('store', 'checked_months') }}
where fingerprint is null
