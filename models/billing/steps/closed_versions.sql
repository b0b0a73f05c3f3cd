-- One row per frozen version, with the names by which `--version` selects it.
select
    month,
    version,
    [
        version,
        'all',
        if(version = min(version) over (partition by month), 'original', null),
        if(version = max(version) over (partition by month), 'closed', null)
    ] as selected_by
from {{ source('store', 'closes') }}
group by month, version
