-- One row per day of a statement that is billed in scope, which is_in_scope marks. A statement on trial is judged on
-- all of its days, so it brings the others too.
with days as (
    select
        days.*,
        coalesce(days.bill_month, in_scope.first_month) as month,
        list_sort(statements.column_numbers) = list_sort(known.column_numbers) as is_as_expected,
        coalesce(known.has_reading or not is_as_expected, false) as is_on_trial
    from {{ ref('month_statements') }} as in_scope
    inner join {{ source('store', 'statement_days') }} as days on in_scope.statement_id = days.statement_id
    inner join {{ source('store', 'statements') }} as statements on days.statement_id = statements.statement_id
    left join {{ ref('known_reports') }} as known on statements.title = known.title
)

select
    *,
    {{ in_scope('month') }} as is_in_scope
from days
qualify is_in_scope or (is_on_trial and bool_or(is_in_scope) over (partition by statement_id))
