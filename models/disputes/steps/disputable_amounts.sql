-- One row per account, line item, day and source of a figure. A statement gives PJM's own amount, and the
-- reconciliation what is overbilled. Both are positive when the account pays.
with supported_items as (
    select distinct
        statement_id,
        unnest(line_items) as line_item
    from {{ ref('statement_sources') }}
    where named_at is null and stands_for is null
),

amounts as (
    select * from {{ ref('statement_amounts') }}
    where stands_for is null and not is_adjustment
),

-- A day that a statement covers without a row was billed 0. A row that bills an earlier day is of its bill's month.
stated as (
    select
        coverage.customer_id,
        supported_items.line_item,
        coverage.title as source,
        case when {{ month_of('coverage.date') }} = coverage.bill_month then coverage.date else coverage.bill_month end
            as date,
        case when amounts.line is null then 0 else {{ cents('amounts.amount') }} end as amount
    from ({{ shared_step('statement_coverage') }}) as coverage
    inner join supported_items on coverage.statement_id = supported_items.statement_id
    left join amounts on coverage.day_id = amounts.day_id and supported_items.line_item = amounts.line_item
    where coverage.is_standing
)

select
    customer_id,
    line_item,
    source,
    date,
    {{ cents(owed_by_account(strict_sum('amount'), 'line_item')) }} as pjm
from stated
group by customer_id, line_item, source, date

union all by name

-- Rounding is no ground for a claim.
select
    customer_id,
    line_item,
    'reconciliation of ' || report as source,
    date,
    {{ cents("sum(case when outcome in ('match', 'rounding') then 0 else overbilled end)") }} as overbilled,
    count(*) filter (outcome = 'not_calculated') as not_calculated
from ({{ shared_step('reconciled') }}) as reconciled
where outcome is not null
group by customer_id, line_item, report, date
