-- One row per row of a statement whose report msrs calculates, with its cells in the order of our own columns.
select
    calculated_rows.*,
    days.is_as_expected,
    statements.start_date,
    statements.end_date,
    statements.account_name like '% (shadow)' as is_ours
from {{ ref('calculated_rows') }} as calculated_rows
inner join {{ ref('month_days') }} as days on calculated_rows.day_id = days.day_id
inner join {{ source('store', 'statements') }} as statements on days.statement_id = statements.statement_id
