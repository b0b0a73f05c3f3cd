-- One row per account and day with DA demand, in a month whose RT demand is all 0. Who bids at a zone says 0 there,
-- and that must not pass for the meter data of its aggregate.
select distinct
    {{ gap(
        'warning', 'no_load', 'position_quantities', "'There is DA demand, and all RT demand of this month is 0'",
        "'load the meter data in positions'", customer_id='days.customer_id', doubts='positions'
    ) }}
from {{ ref('position_days') }} as days
inner join {{ ref('demand_months') }} as months
    on days.customer_id = months.customer_id and {{ month_of('days.date') }} = months.month
where months.has_only_zeros and days.kind = 'demand' and days.market = 'DA'
