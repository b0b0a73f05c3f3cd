-- RevReq: one row per account, day, unit and line item.
-- A day has what it adds to its month's rounded amount, so that the days add up to the month to the cent.
with days as (
    select
        units.customer_id,
        units.unit_name,
        requirements.*,
        day(last_day(requirements.date))::integer as days_in_month,
        sum(requirements.annual_amount) over (
            partition by requirements.unit_id, requirements.line_item, {{ month_of('requirements.date') }}
            order by requirements.date
        ) as annual_amounts_so_far
    from {{ ref('revenue_requirements') }} as requirements
    inner join {{ ref('stg_units') }} as units on requirements.unit_id = units.unit_id
)

select
    {{ daily_columns('days') }},
    days.unit_id,
    days.unit_name,
    days.line_item,
    days.annual_amount::decimal(22, 2) as annual_amount,
    (days.annual_amounts_so_far - days.annual_amount)::decimal(22, 2) as earlier_annual_amounts,
    days.days_in_month,
    (
        {{ divide('days.annual_amounts_so_far', '(12 * days.days_in_month)', scale=2, decimals=2) }}
        - {{ divide('earlier_annual_amounts', '(12 * days.days_in_month)', scale=2, decimals=2) }}
    )::decimal(22, 2) as credit,
    {{ version_column('days') }}
from days
{{ join_account_and_version('days') }}
