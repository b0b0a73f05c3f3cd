-- One row per hour and doubt about an energy transaction.
with transactions as (
    select * from {{ ref('stg_energy_transactions') }}
),

accounts as (
    select * from {{ ref('stg_accounts') }}
),

-- A transaction gives only explicit charges. The energy that it moves is settled as its parties' positions.
expected_positions (transaction_kind, is_buyer, kind) as (
    values
    ('bilateral', true, 'purchase'),
    ('bilateral', false, 'sale'),
    ('import', true, 'import'),
    ('export', false, 'export')
),

parties as (
    select distinct
        accounts.customer_id,
        transactions.date,
        date_trunc('hour', transactions.interval_start_utc) as hour_start,
        transactions.transaction_id,
        expected.kind
    from transactions
    inner join expected_positions as expected on transactions.kind = expected.transaction_kind
    inner join accounts
        on case when expected.is_buyer then transactions.buyer else transactions.seller end = accounts.account_key
    where transactions.mw <> 0
),

positions as (
    select
        customer_id,
        date,
        kind,
        date_trunc('hour', interval_start_utc) as hour_start
    from {{ ref('stg_positions') }}
    where kind in ('purchase', 'sale', 'import', 'export')

    union all

    select
        customer_id,
        date,
        kind,
        interval_start_utc as hour_start
    from {{ ref('deal_positions') }}
)

select
    {{ gap(
        'warning', 'transaction_without_position', 'position_quantities',
        "'No position of kind ' || kind || ' for the energy of transaction ' || transaction_id", "'load positions'",
        hour='hour_start', doubts='positions'
    ) }}
from parties
anti join positions
    on
        parties.customer_id = positions.customer_id
        and parties.date = positions.date
        and parties.hour_start = positions.hour_start
        and parties.kind = positions.kind

union all

select distinct
    {{ gap(
        'warning', 'transaction_without_account', 'transaction_quantities',
        "'Energy transaction ' || transaction_id || ' names none of your accounts'",
        "'load accounts, or check energy_transactions'", doubts='energy_transactions'
    ) }}
from transactions
anti join accounts on accounts.account_key in (transactions.buyer, transactions.seller)
where transactions.customer_id is null
