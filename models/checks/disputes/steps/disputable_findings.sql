-- One row per finding that a dispute can cover: a row that differs from ours, a day with wrong arithmetic, or what a
-- bill overbills beyond its statements. A difference that is in doubt or not known has the amount 0.
select
    amounts.customer_id,
    amounts.month,
    amounts.line_item,
    amounts.report as source,
    {{ listed_on('amounts.month', 'amounts.date') }} as date,
    {{ listed_on('amounts.month', 'amounts.date') }} as last_date,
    {{ finding_subject('amounts') }} as subject,
    case
        when lines.is_in_doubt then 0
        when amounts.only_names_the_unit then coalesce(amounts.difference, 0)
        else coalesce(amounts.overbilled, 0)
    end::decimal(22, 2) as amount
from {{ ref('reconciliation_amounts') }} as amounts
left join {{ ref('bill_line_checks') }} as lines
    on {{ same('customer_id, month, line_item', 'amounts', 'lines') }} and lines.is_in_doubt
where amounts.is_compared and amounts.outcome in ('differs', 'only_pjm', 'only_ours')

union all

select
    customer_id,
    month,
    line_item,
    source,
    date,
    last_date,
    '' as subject,
    beyond_rows as amount
from {{ ref('disputable_amounts') }}
where beyond_rows <> 0
