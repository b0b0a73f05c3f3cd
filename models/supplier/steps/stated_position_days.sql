-- One row per account, day and market whose positions were taken from PJM's own list.
select distinct
    positions.customer_code,
    positions.date,
    positions.market
from {{ ref('positions') }} as positions
inner join {{ source('store', 'files') }} as files on positions.file_id = files.file_id
where files.is_from_statement
