-- One row per day of a known report's statement that is in scope. A statement on trial is judged on all of its days.
with days as (
    select
        days.*,
        list_sort(statements.column_numbers) = list_sort(known.column_numbers) as is_as_expected,
        known.has_reading,
        {{ day_in_scope('days') }} as is_in_scope
    from {{ source('store', 'statement_days') }} as days
    inner join {{ source('store', 'statements') }} as statements on days.statement_id = statements.statement_id
    inner join {{ ref('known_reports') }} as known on statements.title = known.title
)

select
    statement_id,
    day_id,
    is_as_expected
from days
qualify is_in_scope or ((has_reading or not is_as_expected) and bool_or(is_in_scope) over (partition by statement_id))
