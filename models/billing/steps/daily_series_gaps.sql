-- One row per day that a series of daily quantities lacks, for its account and for an owner whose total it is in.
with holes as (
    select
        *,
        case
            when not is_between then 'series_stops' when input = 'peak_loads' then 'peak_load_hole' else 'series_hole'
        end as code,
        'No ' || series
        || case when is_between then ', between days that have one' else ', though the account has others' end
            as problem,
        'load ' || input || ', with 0 if there was none' as remedy
    from {{ ref('daily_series_holes') }}
)

select
    'warning' as severity,
    code,
    case input
        when 'peak_loads' then 'peak_loads'
        when 'capacity_obligations' then 'LocRelCh'
        when 'capacity_awards' then 'RPMAucCr'
        when 'transmission_owners' then 'network_credits'
    end as topic,
    date,
    customer_id,
    null::timestamp as hour_start,
    problem,
    remedy,
    input as doubted_input
from holes

union all

select
    'warning' as severity,
    holes.code,
    'network_credits' as topic,
    holes.date,
    owners.customer_id,
    null::timestamp as hour_start,
    'The total of zone ' || holes.zone || ' lacks a peak load of ' || accounts.customer_code as problem,
    holes.remedy,
    'transmission_owners' as doubted_input
from holes
inner join {{ ref('owner_shares') }} as owners on holes.date = owners.date and holes.zone = owners.zone
inner join {{ ref('stg_accounts') }} as accounts on holes.customer_id = accounts.customer_id
where holes.input = 'peak_loads' and not owners.is_total_given and owners.total_charge is not null
