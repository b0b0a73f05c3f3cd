-- The rows of reports.costs, with their month's total per MWh, and the month that has the lines behind each.
with totalled as (
    select
        *,
        case when basis <> 'partial' then {{ strict_sum('amount', over='same_month') }} end as total
    from {{ ref('costs') }}
    window same_month as (partition by customer_code, month)
)

select
    * exclude (total),
    {{ divide('total', 'load_mwh', scale=4, decimals=6) }} as total_per_mwh,
    -- A component that fell to 0 has lines only in the month before.
    case when amount = 0 then strftime((month || '-01')::date - 1, '%Y-%m') else month end as month_of_lines
from totalled
