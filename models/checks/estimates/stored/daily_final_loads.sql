-- One row per account and day with final loads. load_sum is twelve times the MWh, and empty if an hour lacks its load.
select
    {{ month_of('date') }} as month,
    customer_id,
    date,
    {{ strict_sum('final_mw_sum') }}::decimal(22, 6) as load_sum
from {{ ref('final_load_hours') }}
where {{ in_scope('date') }}
group by customer_id, date
