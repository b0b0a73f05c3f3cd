-- One row per gap in the capacity and load management inputs.
with deficiencies as (
    select
        deficiencies.*,
        rates.weighted_daily_rate
    from {{ ref('stg_load_management_deficiencies') }} as deficiencies
    left join {{ ref('weighted_daily_rates') }} as rates
        on
            deficiencies.customer_id = rates.customer_id
            and deficiencies.date = rates.date
            and deficiencies.zone = rates.zone
    where deficiencies.deficiency_mw <> 0
),

negative_amounts as (
    select
        date,
        transaction_id,
        unnest(list_distinct([buyer_id, seller_id])) as customer_id
    from {{ ref('capacity_amounts') }}
    where amount < 0
)

select
    {{ gap(
        'error', 'no_commitments', 'load_management',
        "'No commitment above 0 MW for the deficiency in zone ' || zone", "'load load_management_commitments'"
    ) }}
from deficiencies
where is_within_format and weighted_daily_rate is null

union all

select
    {{ gap(
        'warning', 'after_format_end', 'load_management',
        "'The deficiency in zone ' || zone || ' is left out, since this format ends on 2015-07-31'",
        "'check the dates in load_management_deficiencies'"
    ) }}
from deficiencies
where not is_within_format

union all

select
    {{ gap(
        'warning', 'transaction_without_account', 'capacity_transactions',
        "'Capacity transaction ' || transaction_id || ' names none of your accounts'",
        "'load accounts, or check capacity_transactions'", customer_id='null'
    ) }}
from {{ ref('capacity_amounts') }}
where buyer_id is null and seller_id is null

union all

select
    {{ gap(
        'warning', 'negative_amount', 'capacity_transactions',
        "'Capacity transaction ' || transaction_id || ' is left out, since its amount is negative'",
        "'check capacity_transactions'"
    ) }}
from negative_amounts
