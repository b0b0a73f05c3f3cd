-- One row per month with an input, a statement or a close: whether its stored checks are of today's data.
select
    strftime(coalesce(today.month, stored.month), '%Y-%m') as month,
    case
        when stored.fingerprint is null or today.fingerprint is null then false
        -- Another release of DuckDB may hash otherwise.
        when stored.duckdb_version = version() then stored.fingerprint = today.fingerprint
    end as is_fresh,
    case when is_fresh then stored.checked_at_utc end as checked_at_utc
from {{ ref('month_fingerprints') }} as today
full join {{ source('store', 'checked_months') }} as stored on today.month = stored.month
