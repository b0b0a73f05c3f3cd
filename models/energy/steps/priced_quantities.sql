-- One row per account, hour and position or transaction leg, unrounded.
-- A name that ends in _sum is a sum over the hour's twelve intervals: the division by 12 comes last.
with joined as (
    select
        quantities.* exclude (rt_mw_sum),
        prices.* exclude (date, hour_start, pnode_id),
        case when not quantities.is_unmetered then quantities.rt_mw_sum end as rt_mw_sum,
        case
            when not quantities.is_unmetered then quantities.rt_mw_sum - quantities.da_mw * 12
        end::decimal(14, 6) as deviation_sum
    from {{ ref('hourly_quantities') }} as quantities
    left join {{ ref('node_prices') }} as prices
        on
            quantities.date = prices.date
            and quantities.hour_start = prices.hour_start
            and quantities.pnode_id = prices.pnode_id
)

select
    {% for part in var('price_components') %}
        {{ priced('da_mw', 'da_' ~ part ~ '_price') }} as da_{{ part }}_amount,
        case
            when is_unmetered then null
            when not deviates then 0
            when has_five_minute_{{ part }}_prices is not true
                then deviation_sum::decimal(19, 6) * hourly_{{ part }}_price
            when five_minute_rows = 0 then (hourly_rt_mw - da_mw)::decimal(19, 6) * rt_{{ part }}_price_sum
            else five_minute_{{ part }}_cost - da_mw::decimal(19, 6) * rt_{{ part }}_price_sum
        end as bal_{{ part }}_amount_sum,
    {% endfor %}
    *
from joined
