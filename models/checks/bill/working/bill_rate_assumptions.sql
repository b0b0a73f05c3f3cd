-- One row per line of a bill that a rate which the user left out would explain.
with lines as (
    select * from {{ ref('bill_line_support') }}
    where source_month is null and line_item in (1100, 1102, 1611)
),

rates as (
    select
        *,
        {{ divide('annual_rate', '(365 + 366 - days_in_year)', scale=6, decimals=6) }} as rate_of_other_year
    from {{ ref('daily_network_rates') }}
),

other_years as (
    select
        lines.customer_id,
        lines.month,
        lines.line_item,
        'The bill has our figure for a year of ' || (365 + 366 - max(rates.days_in_year))
        || ' days: give days_in_year in network_rates.' as doubt
    from lines
    inner join {{ ref('network_charges') }} as charges
        on
            lines.customer_id = charges.customer_id
            and charges.date between lines.month and lines.last_day
            and lines.line_item = case when charges.is_exempt then 1102 else 1100 end
    inner join rates on charges.date = rates.date and charges.zone = rates.zone
    group by lines.customer_id, lines.month, lines.line_item, lines.billed
    having {{ agree(
        'lines.billed',
        'sum(case when rates.is_year_given then charges.amount else '
        ~ cents('charges.peak_load_mw * rates.rate_of_other_year') ~ ' end)',
        'count(*)'
    ) }} and not bool_and(rates.is_year_given)
),

without_transitional_prices as (
    select
        lines.customer_id,
        lines.month,
        lines.line_item,
        'No transitional price is loaded, which counts as 0: give it in capacity_prices.' as doubt
    from lines
    inner join {{ ref('bill_line_figures') }} as figures
        on {{ same('customer_id, month, line_item', 'lines', 'figures') }} and figures.source_month is null
    -- Only these two delivery years had one.
    where lines.line_item = 1611 and figures.ours = 0 and lines.month between date '2016-06-01' and date '2018-05-01'
)

select * from other_years
union all
select * from without_transitional_prices
