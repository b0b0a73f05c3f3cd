-- One row per event, and for a load one per file.
select
    events.event_id as id,
    events.happened_at_utc,
    events.action,
    events.detail,
    events.undone_by,
    files.path as file,
    files.holds,
    files.added,
    files.replaced,
    files.unchanged,
    files.removed,
    named.accounts,
    files.sha256,
    files.file_id
from {{ source('store', 'events') }} as events
left join {{ source('store', 'files') }} as files on events.event_id = files.load_id
left join {{ ref('file_accounts') }} as named on files.file_id = named.file_id
