-- One row. What is overbilled is of the exceptions, so without rounding and without what is not calculated.
select
    histogram(outcome) as outcomes,
    count(case when is_exception then 1 end) as exceptions,
    count(case when is_exception and outcome <> 'not_calculated' then 1 end) as differences,
    count(case when is_unpaid then 1 end) as unpriced,
    round(coalesce(sum(case when is_exception then overbilled end), 0), 2) as overbilled,
    min(case when outcome is not null then date end) as first_day,
    max(case when outcome is not null then date end) as last_day,
    -- Those for which we have amounts on days that no statement covers.
    list_sort(list(distinct line_item) filter (outcome is null and ours is distinct from 0)) as unchecked_line_items
from {{ ref('reconciliation_rows') }}
