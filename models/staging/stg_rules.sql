-- One row per rule of the user's, with where it came from.
select
    rules.*,
    dense_rank() over (order by rules.file_id) as file_order,
    coalesce(files.name, 'rules.csv') || ', line ' || rules.line as origin
from {{ ref('rules') }} as rules
left join {{ source('store', 'files') }} as files on rules.file_id = files.file_id
