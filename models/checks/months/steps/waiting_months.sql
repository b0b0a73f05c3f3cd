-- One row per month whose checks a write has deleted, and that are not worked out again yet.
select month from {{ source('store', 'checked_months') }}
where fingerprint is null
