-- One row per account, line item and source of a claim: a report's day, or a month's bill.
select * from {{ shared_step('disputable_days') }}
union all by name
select * from {{ ref('disputable_bills') }}
