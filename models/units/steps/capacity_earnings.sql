-- One row per account, day, capacity resource and column of RPMAucCr: PJM's where it covers the day, else ours.
with covered as (
    select
        customer_id,
        date
    from {{ ref('statement_coverage') }}
    where report = 'RPMAucCr' and is_standing and not is_unsettled
)

select
    customer_id,
    date,
    resource_id,
    report,
    column_number,
    column_name,
    stated,
    true as is_pjms
from {{ ref('stated_earnings') }}
where product = 'capacity'

union all

select
    ours.customer_id,
    ours.date,
    ours.resource_id,
    'RPMAucCr' as report,
    null as column_number,
    'Our credit for ' || ours.rpm_auction as column_name,
    (ours.rpm_auction_credit + ours.rpm_auction_make_whole_credit)::decimal(22, 6) as stated,
    false as is_pjms
from {{ ref('rpm_auction_credits') }} as ours
anti join covered on {{ same('customer_id, date', 'ours', 'covered') }}
