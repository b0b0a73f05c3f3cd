-- One row per month, account, statement and rule that does not fit it, or that cannot be worked out on it.
with results as (
    {% for step in ['arithmetic_of_rules', 'arithmetic_of_reports'] %}
        select
            statement_id,
            day_id,
            rule_id::varchar as rule_id,
            column_number,
            evidence,
            fits,
            outcome
        from {{ ref(step) }}
        where rule_id is not null
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    days.month,
    days.customer_id,
    results.statement_id,
    results.rule_id,
    min(results.column_number) as column_number,
    bool_or(results.evidence = 'reading') as is_reading,
    count(case when not results.fits and results.outcome = 'wrong' then 1 end) as misses,
    count(case when results.outcome is null then 1 end) as unreadable,
    count(*) as judged
from results
inner join {{ ref('month_days') }} as days on results.day_id = days.day_id
group by days.month, days.customer_id, results.statement_id, results.rule_id
having not bool_and(results.fits) or unreadable > 0

union all by name

select distinct
    days.month,
    rules.statement_id,
    rules.column_number,
    'Your rule in ' || rules.origin || ' is not applied: ' || rules.obstacle || '.' as notice
from {{ ref('arithmetic_rules') }} as rules
inner join {{ ref('month_days') }} as days on rules.statement_id = days.statement_id
where
    rules.is_users
    and rules.obstacle is not null
    and days.date between rules.first_day and rules.last_day
