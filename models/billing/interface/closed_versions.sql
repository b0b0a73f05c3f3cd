-- One row per frozen version, with the names by which `--version` selects it.
select
    month,
    version,
    [
        version,
        'all',
        case when version = min(version) over (partition by month) then 'original' end,
        case when version = max(version) over (partition by month) then 'closed' end
    ] as selected_by
from {{ source('store', 'closes') }}
group by month, version
