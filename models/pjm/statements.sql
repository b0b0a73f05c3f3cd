-- One row per stored statement, with the newest file that held it.
select
    statements.statement_id,
    statements.report,
    statements.title,
    statements.kind,
    statements.grain,
    statements.account_name,
    statements.start_date,
    statements.end_date,
    statements.downloaded_at,
    statements.is_complete,
    statements.row_count,
    (
        select list(distinct days.version order by days.version)
        from {{ source('store', 'statement_days') }} as days
        where days.statement_id = statements.statement_id and days.version is not null
    ) as versions,
    files.file_id,
    files.load_id,
    files.path as file,
    files.sha256
from {{ source('store', 'statements') }} as statements
inner join {{ source('store', 'files') }} as files on statements.file_id = files.file_id
