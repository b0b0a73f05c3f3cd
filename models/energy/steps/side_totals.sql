-- One row per account and hour for its positions (transaction_id is NULL), and one for each transaction it pays.
-- Each amount is rounded here, once.
{% set sides = {'withdrawal': 'is_withdrawal', 'injection': 'not is_withdrawal'} %}

with unrounded as (
    select
        customer_id,
        date,
        hour_start,
        {% for side, is_on_side in sides.items() %}
            sum(case when {{ is_on_side }} then da_mw else 0 end) as da_{{ side }}_mwh,
            {{ strict_sum('deviation_sum', is_on_side) }} as {{ side }}_deviation_sum,
            {% for part in var('price_components') %}
                {{ strict_sum('da_' ~ part ~ '_amount', is_on_side) }} as da_{{ part }}_{{ side }}_amount,
                {{ strict_sum('bal_' ~ part ~ '_amount_sum', is_on_side) }} as bal_{{ part }}_{{ side }}_sum,
                -- A transaction has one node a side, so these are its sink's and its source's prices.
                max(case when {{ is_on_side }} then da_{{ part }}_price end) as da_{{ part }}_{{ side }}_price,
                max(case when {{ is_on_side }} then rt_{{ part }}_price_sum end) as rt_{{ part }}_{{ side }}_price_sum,
            {% endfor %}
        {% endfor %}
        transaction_id
    from {{ ref('priced_quantities') }}
    group by customer_id, date, hour_start, transaction_id
)

select
    {% for part in var('price_components') %}
        {% for side in sides %}
            {{ cents('da_' ~ part ~ '_' ~ side ~ '_amount') }} as da_{{ part }}_{{ side }},
            {{ per_hour('bal_' ~ part ~ '_' ~ side ~ '_sum', scale=2) }} as bal_{{ part }}_{{ side }},
        {% endfor %}
        {{ cents('da_' ~ part ~ '_withdrawal_amount - da_' ~ part ~ '_injection_amount') }} as da_{{ part }}_net,
        {{ per_hour('bal_' ~ part ~ '_withdrawal_sum - bal_' ~ part ~ '_injection_sum', scale=2) }}
            as bal_{{ part }}_net,
    {% endfor %}
    *
from unrounded
