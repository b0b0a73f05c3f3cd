-- One row per day of a statement, with the month under which it is checked.
select
    days.*,
    coalesce(days.bill_month, firsts.first_month) as month,
    list_sort(statements.column_numbers) = list_sort(known.column_numbers) as is_as_expected,
    -- A rule on trial is judged on all of a statement's days, and a bill's lines add up only together.
    coalesce(known.has_reading or not is_as_expected, false)
    or statements.kind not in ('report', 'list')
    or upper(statements.report) in (
        select upper(rules.report) from {{ ref('own_rules') }} as rules
        where rules.evidence = 'reading'
    ) as is_checked_whole
from {{ source('store', 'statement_days') }} as days
inner join {{ ref('first_months') }} as firsts on days.statement_id = firsts.statement_id
inner join {{ source('store', 'statements') }} as statements on days.statement_id = statements.statement_id
left join {{ ref('known_reports') }} as known on statements.title = known.title
