-- One row per status of the lines in scope. Dollars count by their size, charges and credits alike.
with sums as (
    select
        status,
        count(*) as lines,
        sum(abs(billed))::decimal(22, 2) as dollars,
        sum(sum(abs(billed))) over ()::decimal(22, 2) as all_dollars,
        sum(only_summed)::decimal(22, 2) as only_summed,
        -- The rounding cents of lines that agree are not owed.
        coalesce(sum(case when needs_attention then overbilled end), 0)::decimal(22, 2) as overbilled
    from {{ ref('bill_line_outcomes') }}
    where not is_empty and {{ is_chosen(day='month') }}
    group by status
)

select
    statuses.position,
    sums.status,
    sums.lines,
    sums.dollars,
    {{ divide('sums.dollars * 100', 'sums.all_dollars', scale=2, decimals=2) }} as percent,
    statuses.meaning,
    sums.overbilled,
    nullif(sums.only_summed, 0) as only_summed,
    {{ divide('sums.only_summed * 100', 'sums.all_dollars', scale=2, decimals=2) }} as percent_only_summed
from sums
inner join {{ ref('bill_statuses') }} as statuses on sums.status = statuses.status
