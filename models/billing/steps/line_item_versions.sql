-- One row per account, day, line item and name by which its version is selected.
with closed_names as (
    select
        version,
        unnest(selected_by) as selected_by
    from {{ ref('closed_versions') }}
)

select
    * exclude (month, report),
    'latest' as selected_by
from {{ ref('line_item_days') }}

union all by name

select
    frozen.* exclude (version),
    closed_names.selected_by
from {{ source('closed', 'line_items') }} as frozen
inner join closed_names on frozen.version = closed_names.version
where closed_names.selected_by <> 'all'
