-- One row per month with an input, a statement or a close: whether its stored checks are of today's data.
select
    strftime(coalesce(today.month, stored.month), '%Y-%m') as month,
    -- Another release of DuckDB may hash otherwise, so it can only go by what msrs last recorded.
    coalesce(
        stored.fingerprint is not null
        and today.fingerprint is not null
        and (stored.fingerprint = today.fingerprint or stored.duckdb_version <> version()),
        false
    ) as is_fresh,
    case when is_fresh then stored.checked_at_utc end as checked_at_utc
from {{ ref('month_fingerprints') }} as today
full join {{ source('store', 'checked_months') }} as stored on today.month = stored.month
