-- One row per line of a bill that units' credits are under: what our quantities move it by, after the ownership shares.
-- It `is_whole` if every unit's row was repriced, and those rows add up to the summary that supports the line.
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

compared as (
    select * from {{ ref('bill_comparisons') }}
    where unit_name is not null and (stands_for is not null or is_unpaid)
),

repriced as (
    select * from compared
    where ours is not null
),

facts as (
    select * from days

    union all by name

    select * exclude (stands_for) from summed

    union all by name

    select
        {{ line }},
        true as is_unpriced
    from parts
    anti join repriced on {{ same('day_id, line', 'parts', 'repriced') }}

    union all by name

    select
        {{ line }},
        is_unpaid,
        overbilled,
        outcome,
        case when ours is not null then pjm * share end as repriced_amount,
        pjm <> 0 and overbilled is null as is_unpriced
    from compared
)

select
    {{ line }},
    count(repriced_amount) > 0
    and bool_or(is_unpriced) is not true
    and count(date) = count(case when adds_up then 1 end) as is_whole,
    round(coalesce(sum(overbilled), 0), 2) as moved,
    round(coalesce(sum(case when outcome = 'differs' then overbilled end), 0), 2) as found,
    coalesce(sum(case when outcome = 'rounding' then abs(overbilled) end), 0) as slack,
    {{ cents('sum(repriced_amount)') }} as repriced_amount,
    count(case when outcome = 'differs' then 1 end) as differing,
    count(case when is_unpaid then 1 end) as unpaid,
    case
        when bool_or(not adds_up) and sum(of_summary) <> 0
            then
                'Its units'' rows add up to ' || {{ cents('sum(of_units)') }}
                || ' after their shares, and the summary to ' || {{ cents('sum(of_summary)') }}
                || '. For our own figure, download '
                || string_agg(distinct report, ' and ' order by report) || ' for the same days and version.'
    end as mismatch
from facts
group by {{ line }}
