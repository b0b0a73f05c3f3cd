-- One row per finding that a dispute can cover: a row that differs from ours, a day with wrong arithmetic, or what a
-- bill overbills beyond its statements.
select
    customer_id,
    month,
    line_item,
    report as source,
    {{ listed_on('month', 'amounts.date') }} as date,
    {{ listed_on('month', 'amounts.date') }} as last_date,
    {{ finding_subject('amounts') }} as subject,
    coalesce(difference, 0)::decimal(33, 13) as amount
from {{ ref('reconciliation_amounts') }} as amounts
where is_compared and outcome in ('differs', 'only_pjm', 'only_ours')

union all

select
    customer_id,
    month,
    line_item,
    source,
    date,
    last_date,
    '' as subject,
    overbilled::decimal(33, 13) as amount
from {{ ref('disputable_amounts') }}
-- Only a bill spans several days, and a day has a detail only for wrong arithmetic.
where overbilled <> 0 and (last_date > date or detail is not null)
