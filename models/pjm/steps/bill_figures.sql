-- One row per stored bill, with its totals as printed and the sums of its lines.
with lines as (
    select
        statement_id,
        sum(case when label = 'charges' then amount else 0 end) as charge_lines,
        sum(case when label = 'credits' then amount else 0 end) as credit_lines
    from {{ ref('bill_rows') }}
    group by statement_id
)

select
    {% for total in ['charges', 'credits', 'net', 'previous', 'due'] %}
        max(case when totals.total = '{{ total }}' then totals.amount end) as {{ total }},
    {% endfor %}
    lines.*
from lines
left join {{ ref('bill_totals') }} as totals on lines.statement_id = totals.statement_id
group by lines.statement_id, lines.charge_lines, lines.credit_lines
