-- One row per account, day or hour, and warning that can leave our figures from one of its inputs wrong.
select distinct
    accounts.customer_id,
    {{ month_of('gaps.date') }} as month,
    gaps.date,
    gaps.hour_start,
    gaps.doubted_input as input,
    case
        when gaps.code in ('provisional_price', 'hourly_price', 'missing_intervals', 'no_load') then 'RT'
        else gaps.doubted_market
    end as market,
    gaps.code,
    gaps.problem,
    gaps.remedy,
    gaps.code in ('peak_load_hole', 'position_hole', 'series_hole', 'series_stops') as is_hole,
    (is_hole and gaps.doubted_input = 'positions') or gaps.code = 'provisional_price' as reaches_later_bills
from {{ ref('gap_hours') }} as gaps
inner join {{ ref('stg_accounts') }} as accounts
    on coalesce(gaps.customer_id, accounts.customer_id) = accounts.customer_id
where gaps.doubted_input is not null
