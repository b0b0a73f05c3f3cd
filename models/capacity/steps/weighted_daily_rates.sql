-- One row per account, day and zone with commitments. The rate is NULL when none is above 0 MW.
with totals as (
    select
        customer_id,
        date,
        zone,
        sum(committed_mw) as committed_mw,
        sum(daily_revenue) as daily_revenue
    from {{ ref('commitment_revenues') }}
    group by customer_id, date, zone
)

select
    *,
    {{ divide('daily_revenue', 'committed_mw', scale=6, decimals=12) }} as weighted_daily_rate
from totals
