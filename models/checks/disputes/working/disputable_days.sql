-- One row per account, line item, report and day: PJM's own amount, and how much of it is overbilled.
-- Both are positive when the account pays. `unfigured` counts the amounts for which we have no figure,
-- and `unpaid` the awards for which PJM has no row. `beyond_rows` is the part that no row of the reconciliation has.
with supported_items as (
    select distinct
        statement_id,
        unnest(line_items) as line_item
    from {{ ref('statement_sources') }}
    where named_at is null
),

compared as (
    select amounts.* from {{ ref('reconciliation_amounts') }} as amounts
    anti join {{ ref('bill_line_checks') }} as lines
        on
            {{ same('customer_id, month, line_item', 'amounts', 'lines') }}
            and lines.is_in_doubt
            and amounts.outcome not in ('match', 'rounding')
    where amounts.is_compared and amounts.outcome is not null and amounts.overbilled is not null
),

wrong as (
    select * from {{ ref('arithmetic_results') }}
    where outcome = 'wrong' and expected is not null
    qualify row_number() over (partition by day_id, line, column_number order by expected) = 1
),

unit_days as (
    select distinct
        customer_id,
        line_item,
        date
    from compared
    where unit_name is not null
),

-- Our own figure takes in any fault of PJM's arithmetic. Without one, the fault is the claim.
amounts as (
    select
        stated.*,
        compared.line is null and stated.amount <> 0 as is_unfigured,
        case when compared.line is null then (wrong.printed - wrong.expected) * stated.share end as excess,
        'Line ' || stated.line || ' has ' || {{ cents('wrong.printed') }} || ' for ' || {{ cents('wrong.expected') }}
        || ': ' || wrong.problem || '.' as fault
    from {{ ref('statement_amounts') }} as stated
    left join compared
        on
            stated.day_id = compared.day_id
            and stated.line = compared.line
            and stated.column_number = compared.column_number
    left join wrong
        on stated.day_id = wrong.day_id and stated.line = wrong.line and stated.column_number = wrong.column_number
    where not stated.is_adjustment
),

-- A day that a statement covers without a row was billed 0.
facts as (
    select
        coverage.customer_id,
        supported_items.line_item,
        coverage.report,
        coverage.listed_on as date,
        case when amounts.line is null or amounts.stands_for is not null then 0 else {{ cents('amounts.amount') }} end
            as amount,
        {{ owed_by_account('amounts.excess', 'supported_items.line_item') }}::decimal(33, 13) as miscalculated,
        miscalculated as overbilled,
        -- A summary has our figure through its units' rows.
        amounts.is_unfigured and (amounts.is_unit_part or unit_days.date is null) as is_unfigured,
        case when amounts.excess is not null then amounts.fault end as fault
    from {{ ref('statement_coverage') }} as coverage
    inner join supported_items on coverage.statement_id = supported_items.statement_id
    left join amounts on coverage.day_id = amounts.day_id and supported_items.line_item = amounts.line_item
    left join unit_days
        on {{ same('customer_id, date', 'coverage', 'unit_days') }} and supported_items.line_item = unit_days.line_item
    where coverage.is_standing

    union all by name

    -- Rounding is no ground for a claim.
    select
        customer_id,
        line_item,
        report,
        {{ listed_on('month', 'date') }} as date,
        0 as amount,
        case when outcome in ('match', 'rounding') then 0 else overbilled end::decimal(33, 13) as overbilled
    from compared

    union all by name

    select
        customer_id,
        line_item,
        report,
        date,
        0 as amount,
        true as is_unpaid
    from {{ ref('reconciliation_amounts') }}
    where is_compared and is_unpaid
)

select
    customer_id,
    line_item,
    report as source,
    date,
    date as last_date,
    {{ cents(owed_by_account(strict_sum('amount'), 'line_item')) }} as pjm,
    {{ cents('sum(overbilled)') }} as overbilled,
    false as is_preliminary,
    {{ cents('sum(miscalculated)') }} as beyond_rows,
    null::decimal(22, 2) as adjusted,
    count(case when is_unfigured then 1 end) as unfigured,
    count(case when is_unpaid then 1 end) as unpaid,
    string_agg(fault, ' ' order by fault) as detail
from facts
group by customer_id, line_item, report, date
