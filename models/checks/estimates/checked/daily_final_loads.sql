-- One row per account and day with final loads. load_sum is twelve times the MWh, and empty unless the day is whole.
with node_hours as (
    select
        *,
        {{ month_nodes() }}
    from {{ ref('final_load_hours') }}
)

select
    {{ month_of('date') }} as month,
    customer_id,
    date,
    billing_month,
    case when {{ is_whole_day('final_mw_sum') }} then sum(final_mw_sum) end::decimal(22, 6) as load_sum
from node_hours
group by customer_id, date, billing_month
