-- NUSCTChCr: one row per account, day and transaction whose amount is above 0. The comments give PJM's column numbers.
with parties as (
    select
        *,
        -- 1650.11 × 1650.12, which is the seller's 1650.01 and the buyer's 2650.01.
        {{ cents('mw::decimal(19, 3) * price') }} as amount,
        -- Selling to oneself is a single row.
        unnest(list_distinct([buyer_id, seller_id])) as customer_id
    from {{ ref('capacity_transaction_parties') }}
)

select
    {{ daily_columns('parties') }},
    parties.transaction_id as non_unit_specific_cap_transaction_id,
    parties.buyer,
    parties.seller,
    parties.location,
    parties.mw::decimal(11, 3) as transaction_mw,
    parties.price::decimal(22, 9) as transaction_price,
    case when parties.customer_id = parties.seller_id then parties.amount else 0 end
        as non_unit_specific_cap_transaction_charge,
    case when parties.customer_id = parties.buyer_id then parties.amount else 0 end
        as non_unit_specific_cap_transaction_credit,
    {{ version_column('parties') }}
from parties
{{ join_account_and_version('parties') }}
where parties.amount > 0
