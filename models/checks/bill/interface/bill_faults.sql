-- One row per fault of a bill in scope, after the name of its file.
select
    faults.* exclude (problem),
    files.path || faults.problem as problem
from {{ ref('bill_own_faults') }} as faults
inner join {{ source('store', 'statements') }} as statements on faults.statement_id = statements.statement_id
inner join {{ source('store', 'files') }} as files on statements.file_id = files.file_id
where {{ is_chosen('faults', 'month') }}
