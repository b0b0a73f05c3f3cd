-- One row per cause of exceptions: those of one account, amount and zone or transaction whose same operands differ.
{% set hour_label = '^[0-9/]{10} [0-9]{2}(:[0-9]{2})?[*]?/?' %}

with exceptions as (
    select
        *,
        nullif(regexp_replace(key, '{{ hour_label }}', ''), '') as subject,
        case when outcome = 'not_calculated' then detail end as lacking,
        row_number() over (order by -abs(difference), date, key, report, customer_code, column_number) as place
    from {{ ref('reconciliation_rows') }}
    where is_exception and {{ is_as_stored('reconcile') }}
)

select
    report,
    customer_id,
    customer_code,
    line_item,
    column_number,
    min(date) as first_date,
    max(date) as last_date,
    case when count(*) = 1 then min(key) else subject end as key,
    count(*) as amounts,
    sum(overbilled)::decimal(33, 13) as overbilled,
    outcome,
    cause,
    case when min(detail) <> max(detail) then 'At the largest: ' else '' end || arg_min(detail, place) as detail,
    dispute,
    arg_min(date, place) as largest_date,
    arg_min(key, place) as largest_key
from exceptions
group by report, customer_id, customer_code, line_item, column_number, subject, outcome, cause, lacking, dispute
{{ unless_a_month_waits() }}
