-- One row per total of a bill, beside what the bill's other figures make it.
{% set totals = {
    'charges': 'total charges', 'credits': 'total credits', 'previous': 'previous|last weekly', 'net': 'net total',
    'due': 'total due',
} %}

with bill_rows as (
    select
        * exclude (numbers),
        case
            when label <> 'total' then null
            {% for total, pattern in totals.items() %}
                when regexp_matches(name, '{{ pattern }}', 'i') then '{{ total }}'
            {% endfor %}
        end as total
    from {{ ref('bill_rows') }}
    where statement_id in (select in_scope.statement_id from {{ ref('month_statements') }} as in_scope)
),

figures as (
    select
        *,
        {% for total in totals %}
            max(case when total = '{{ total }}' then amount end) over bill as {{ total }},
        {% endfor %}
        sum(case when label = 'charges' then amount else 0 end) over bill as charge_lines,
        sum(case when label = 'credits' then amount else 0 end) over bill as credit_lines
    from bill_rows
    window bill as (partition by statement_id)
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
