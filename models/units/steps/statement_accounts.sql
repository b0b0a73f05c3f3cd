-- One row per account that is loaded, or that a statement names.
with named as (
    select
        customer_id,
        customer_code,
        true as is_loaded
    from {{ ref('stg_accounts') }}

    union all

    select
        customer_id,
        customer_code,
        false as is_loaded
    from {{ source('store', 'statement_days') }}
)

select
    customer_id,
    arg_max(customer_code, (is_loaded, customer_code)) as customer_code
from named
group by customer_id
