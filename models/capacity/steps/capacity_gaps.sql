-- One row per row of the capacity and load management inputs that its report leaves out.
with negative_amounts as (
    select
        date,
        transaction_id,
        unnest(list_distinct([buyer_id, seller_id])) as customer_id
    from {{ ref('capacity_transaction_parties') }}
    where mw::decimal(19, 3) * price <= -0.005
)

select
    {{ gap(
        'warning', 'after_format_end', 'load_management',
        "'The deficiency in zone ' || zone || ' is left out, since this format ends on 2015-07-31'",
        "'check the dates in load_management_deficiencies'"
    ) }}
from {{ ref('stg_load_management_deficiencies') }}
where deficiency_mw <> 0 and not is_within_format

union all

select
    {{ gap(
        'warning', 'transaction_without_account', 'capacity_transactions',
        "'Capacity transaction ' || transaction_id || ' names none of your accounts'",
        "'load accounts, or check capacity_transactions'", customer_id='null', doubts='capacity_transactions'
    ) }}
from {{ ref('capacity_transaction_parties') }}
where buyer_id is null and seller_id is null

union all

select
    {{ gap(
        'warning', 'negative_amount', 'capacity_transactions',
        "'Capacity transaction ' || transaction_id || ' is left out, since its amount is negative'",
        "'check capacity_transactions'", doubts='capacity_transactions'
    ) }}
from negative_amounts
