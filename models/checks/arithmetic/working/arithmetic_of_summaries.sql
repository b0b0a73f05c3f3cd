-- One row per hour or day of a summary by account, and column of it that sums a report by unit. Both must be of one
-- version. It is not known whether a unit's row has the account's share, so a unit that is shared leaves it open.
with rules as (
    select
        *,
        regexp_extract(formula, '(\S+) (\S+)$', ['report', 'column_number']) as detail
    from {{ ref('arithmetic_rules') }}
    where model = 'arithmetic_of_summaries' and place is not null
),

days as (
    select
        rules.statement_id,
        rules.rule_id,
        rules.place,
        summary.day_id,
        summary.bill_month as trial_month,
        detail.day_id as detail_day_id,
        list_position(statements.column_numbers, rules.detail.column_number) as detail_at,
        {{ share_place('statements.column_numbers') }} as share_at
    from rules
    inner join {{ ref('statement_coverage') }} as summary on rules.statement_id = summary.statement_id
    inner join {{ ref('statement_coverage') }} as detail
        on
            rules.detail.report = detail.report
            and summary.customer_id = detail.customer_id
            and summary.date = detail.date
            and summary.version = detail.version
    inner join {{ source('store', 'statements') }} as statements on detail.statement_id = statements.statement_id
    where statements.is_complete and detail_at is not null
),

summaries as (
    select
        days.*,
        stored.hour_ending,
        min(stored.line) as line,
        sum(stored.numbers[days.place]) as printed
    from days
    inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
    group by all
)

select
    summaries.statement_id,
    summaries.day_id,
    summaries.line,
    summaries.rule_id,
    summaries.trial_month,
    summaries.printed,
    {{ strict_sum('units.numbers[summaries.detail_at]', 'units.line is not null') }} as expected,
    0.005 * count(units.line) as slack
from summaries
left join {{ source('store', 'statement_rows') }} as units
    on
        summaries.detail_day_id = units.day_id
        and coalesce(summaries.hour_ending, units.hour_ending) is not distinct from units.hour_ending
group by
    summaries.statement_id, summaries.day_id, summaries.line, summaries.rule_id, summaries.trial_month,
    summaries.printed
having coalesce(bool_and(units.numbers[summaries.share_at] = 1), true)
