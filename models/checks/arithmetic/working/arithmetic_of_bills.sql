-- One row per total of a bill, beside what the bill's other figures make it.
with figures as (
    select
        totals.line,
        totals.name,
        totals.total,
        totals.amount,
        figures.*
    from {{ ref('bill_totals') }} as totals
    inner join {{ ref('bill_figures') }} as figures on totals.statement_id = figures.statement_id
)

select
    statement_id,
    line,
    amount as printed,
    case total
        when 'charges' then charge_lines
        when 'credits' then credit_lines
        when 'net' then coalesce(charges, charge_lines) - coalesce(credits, credit_lines)
        when 'due' then net - previous
    end::decimal(22, 2) as expected,
    case
        when printed = expected then 'right'
        when abs(printed - expected) <= {{ tolerance() }} then 'rounding'
        else 'wrong'
    end as outcome,
    name || ' should be ' || case
        when outcome = 'right' then null
        when total = 'net' then 'the charges less the credits'
        when total = 'due' then 'the net less the previous weekly total'
        else 'the sum of their lines'
    end as problem
from figures
where expected is not null
