-- One row per deal and hour of its class.
select
    deals.*,
    hours.hour_start
from {{ ref('stg_deals') }} as deals
inner join {{ ref('deal_class_hours') }} as hours on deals.date = hours.date and deals.class_type = hours.class_type
