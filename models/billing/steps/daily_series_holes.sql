-- One row per day that a series of daily quantities lacks between its own rows of a month. Once the month has a bill,
-- a series should also reach all the billed days on which its account has other rows of that input.
with series_days as (
    {% for input, name, zone in [
        ('peak_loads', "concat('peak load for zone ', zone, ', area ' || area)", 'zone'),
        ('capacity_obligations', "'obligation for zone ' || zone", 'zone'),
        ('capacity_awards', "concat('award for resource ', resource_id, ' in auction ', auction)", 'null::varchar'),
        ('transmission_owners', "'revenue share for zone ' || zone", 'zone'),
    ] %}
        select
            '{{ input }}' as input,
            customer_id,
            date,
            {{ month_of('date') }} as month,
            {{ zone }} as zone,
            {{ 'area is null' if input == 'peak_loads' else 'true' }} as is_whole_zone,
            {{ name }} as series
        from {{ ref('stg_' ~ input) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

spans as (
    select
        days.* exclude (date),
        min(days.date) as own_first,
        max(days.date) as own_last,
        min(min(case when days.date <= bills.last_day then days.date end)) over same_input as first_billed,
        max(max(case when days.date <= bills.last_day then days.date end)) over same_input as last_billed
    from series_days as days
    left join {{ ref('billed_periods') }} as bills on days.customer_id = bills.customer_id and days.month = bills.month
    group by days.input, days.customer_id, days.month, days.zone, days.is_whole_zone, days.series
    window same_input as (partition by days.input, days.customer_id, days.month)
),

expected as (
    select
        *,
        {{ days_from('least(own_first, first_billed)', 'greatest(own_last, last_billed)') }} as date
    from spans
)

select
    expected.input,
    expected.customer_id,
    expected.date,
    expected.zone,
    expected.series,
    expected.date between expected.own_first and expected.own_last as is_between
from expected
-- A zone's peak load may be given whole on some days, and by area on others.
anti join series_days as days
    on
        {{ same('input, customer_id, date', 'expected', 'days') }}
        and (
            expected.series = days.series
            or (expected.zone = days.zone and expected.is_whole_zone <> days.is_whole_zone)
        )
where expected.date >= expected.own_first or expected.date <= expected.last_billed
