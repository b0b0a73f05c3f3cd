-- One row per row of the closed version that is compared, if one is.
with versions as (
    select version from {{ ref('closed_versions') }}
    where list_contains(selected_by, {{ compared_version() }})
)

{{ compared_rows(where=compared_version() ~ " <> 'latest' and version in (from versions)", is_closed=true) }}
