-- One row per line of a bill whose summary adds up reports by unit that we can reprice: whether it does on every day.
{% set line = 'customer_id, month, line_item' %}

with tied_reports as (
    select distinct report_key from {{ ref('rule_list') }}
    where area_kind = 'unit'
),

stated as (
    select * from {{ ref('bill_line_rows') }}
    where is_billed and source_month is null and line_item >= 2000
),

parts as (
    select * from stated
    where is_unit_part and upper(report) in (select tied_reports.report_key from tied_reports)
),

-- The columns of a summary that such a report adds up to. One that the user has taught stands for all of a line's.
summed as (
    select
        bills.customer_id,
        bills.month,
        sources.line_item,
        sources.report,
        sources.stands_for
    from {{ ref('line_item_sources') }} as sources
    inner join {{ ref('known_reports') }} as known on sources.title = known.title
    inner join {{ ref('bill_headers') }} as bills on coalesce(known.last_day >= bills.month, true)
    where sources.stands_for is not null and upper(sources.report) in (select tied_reports.report_key from tied_reports)

    union

    select {{ line }}, report, stands_for from parts  -- noqa: LT09
),

summaries as (
    select stated.* from stated
    semi join summed on {{ same(line, 'stated', 'summed') }} and starts_with(stated.column_number, summed.stands_for)
    where stated.stands_for is null
),

days as (
    select
        {{ line }},
        date,
        {{ strict_sum('amount * share', 'is_unit_part') }} as of_units,
        {{ strict_sum('amount', 'not is_unit_part') }} as of_summary,
        {{ agree('of_units', 'of_summary', 'count(*)') }} as adds_up
    from (
        select * from parts
        union all
        select * from summaries
    ) as amounts
    group by {{ line }}, date
),

repriced as (
    select * from {{ ref('bill_comparisons') }}
    where ours is not null
),

unpriced as (
    select parts.* from parts
    anti join repriced on {{ same('day_id, line', 'parts', 'repriced') }}
),

lines as (
    select
        {{ line }},
        bool_and(coalesce(adds_up, false)) as adds_up,
        {{ cents('sum(of_units)') }} as of_units,
        {{ cents('sum(of_summary)') }} as of_summary
    from days
    group by {{ line }}
)

select
    lines.*,
    (
        select string_agg(distinct summed.report, ' and ' order by summed.report) from summed
        where {{ same(line, 'summed', 'lines') }}
    ) as reports,
    (
        select count(*) from unpriced
        where {{ same(line, 'unpriced', 'lines') }}
    ) as unpriced_rows
from lines
