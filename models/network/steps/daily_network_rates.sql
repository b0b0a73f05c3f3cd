-- One row per day and zone.
with rates as (
    select
        date,
        zone,
        annual_rate,
        all_loads_held,
        days_in_year is not null as is_year_given,
        coalesce(days_in_year, dayofyear(make_date(year(date), 12, 31))) as days_in_year
    from {{ ref('network_rates') }}
)

select
    *,
    {{ divide('annual_rate', 'days_in_year', scale=6, decimals=6) }} as daily_rate
from rates
