-- One row per account, line item and source of a claim: a report's day, or a month's bill.
with amounts as (
    select * from {{ ref('disputable_days') }}
    union all by name
    select * from {{ ref('disputable_bills') }}
)

select
    {{ month_of('date') }} as month,
    *
from amounts
