-- One row per account and month with deals, and with inputs or a bill that make it a month of costs.
with months as (
    select
        customer_id,
        month
    from {{ ref('estimate_days') }}

    union

    select
        customer_id,
        month
    from {{ ref('bill_headers') }}
)

select distinct months.* from months
inner join {{ ref('stg_deals') }} as deals
    on months.customer_id = deals.customer_id and months.month = {{ month_of('deals.date') }}
