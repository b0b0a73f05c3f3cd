-- One row per day that a statement covers, and award that a column of it holds, on the days that have any award.
with days as (
    select
        coverage.*,
        {{ is_compared() }} as is_compared,
        statements.is_complete and not coverage.is_unsettled and not coverage.is_assumed as is_whole,
        statements.column_numbers
    from {{ ref('statement_coverage') }} as coverage
    inner join {{ source('store', 'statements') }} as statements on coverage.statement_id = statements.statement_id
    left join {{ ref('known_reports') }} as known on coverage.title = known.title
    where
        statements.grain <> 'month'
        and coalesce(coverage.date <= known.last_day, true)
        and {{ compared_version() }} = 'latest'
        and coverage.date in (select hours.date from {{ ref('unit_hours') }} as hours)
),

-- A rule without a `when` takes the place of all weaker ones.
rules as (
    select
        days.*,
        rules.rule_id,
        rules.column_number,
        rules.area_kind,
        rules.area_column,
        rules.quantities
    from days
    inner join {{ ref('rule_list') }} as rules
        on upper(days.report) = rules.report_key and days.date between rules.first_day and rules.last_day
    where rules.says = 'quantity' and list_contains(days.column_numbers, rules.column_number)
    qualify
        rules.rule_id >= coalesce(max(case when rules.applies_when is null then rules.rule_id end) over (
            partition by days.statement_id, days.customer_id, days.date, days.version, rules.column_number
        ), 0)
)

select
    * exclude (column_numbers, area_kind, area_column, quantities),
    unnest(list_filter(quantities, lambda quantity: contains(quantity, 'awarded'))) as quantity
from rules
where area_kind = 'unit' and list_contains(column_numbers, area_column)
