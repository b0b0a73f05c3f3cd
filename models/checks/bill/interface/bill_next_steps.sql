-- One row per thing to download or load, so that more lines in scope can be checked, and per deadline that is near.
with lines as (
    select * from {{ ref('bill_line_outcomes') }}
    where not is_empty and {{ is_chosen(day='month') }}
),

wanted as (
    select
        unnest(to_load) as input,
        first_unknown,
        last_unknown
    from lines
),

inputs as (
    select
        input,
        min(first_unknown) || ' to ' || max(last_unknown) as days
    from wanted
    group by input
)

select distinct 'Download ' || unnest(to_download) || '.' as step from lines

union all

select 'For figures of our own, load ' || string_agg(input, ', ' order by input) || ' for ' || days || '.' as step
from inputs
group by days

union all

select 'PJM bars a claim for ' || month || ' after ' || near_deadline || '.' as step
from {{ ref('bill_lines_chosen') }}
where near_deadline is not null
group by month, near_deadline
