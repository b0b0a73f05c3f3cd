-- Multiplied back, the daily rate misses the annual one by at most half of its last digit a day.
with rated as (
    select
        charges.customer_code,
        charges.date,
        charges.zone,
        charges.network_rate,
        rates.annual_rate,
        coalesce(rates.days_in_year, 337 + day(last_day(make_date(year(rates.date), 2, 1)))) as days_in_year
    from {{ ref('nits_charge_summary') }} as charges
    left join {{ ref('network_rates') }} as rates on charges.date = rates.date and charges.zone = rates.zone
)

select * from rated
where
    (network_rate is null) <> (annual_rate is null)
    or abs(network_rate * days_in_year - annual_rate) > days_in_year * 0.0000005
