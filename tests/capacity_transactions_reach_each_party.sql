-- NUSCTChCr has a row for each account that buys or sells in a transaction worth a cent or more.
with expected as (
    select
        accounts.customer_id,
        transactions.date,
        transactions.transaction_id,
        transactions.buyer,
        transactions.seller,
        transactions.location,
        transactions.mw,
        transactions.price
    from {{ ref('capacity_transactions') }} as transactions
    inner join {{ ref('accounts') }} as accounts
        on upper(accounts.customer_code) in (transactions.buyer, transactions.seller)
    where transactions.mw::decimal(38, 3) * transactions.price >= 0.005
),

actual as (
    select
        customer_id,
        date,
        non_unit_specific_cap_transaction_id,
        upper(buyer) as buyer,
        upper(seller) as seller,
        location,
        transaction_mw,
        transaction_price
    from {{ ref('capacity_transaction_charges_and_credits') }}
)

{{ differences('actual', 'expected') }}
