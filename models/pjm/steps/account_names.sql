-- One row per name that a statement's heading may give, in capitals, and account that it means.
-- The input decides. Where it lacks the name, a bill does, and else a statement with rows of only one account.
with statements as (
    select * from {{ source('store', 'statements') }}
),

names as (
    select
        unnest([upper(customer_name), account_key, 'ALL ACCOUNTS']) as account_name,
        customer_id,
        customer_code,
        1 as authority
    from {{ ref('stg_accounts') }}

    union all

    select
        upper(statements.account_name) as account_name,
        min(days.customer_id) as customer_id,
        min(days.customer_code) as customer_code,
        case when statements.kind = 'report' then 3 else 2 end as authority
    from statements
    inner join {{ source('store', 'statement_days') }} as days on statements.statement_id = days.statement_id
    group by statements.statement_id, statements.account_name, statements.kind
    having min(days.customer_id) = max(days.customer_id)
)

select
    account_name,
    customer_id,
    max(customer_code) as customer_code,
    count(*) over (partition by account_name, min(authority)) = 1 as is_unique
from names
where account_name is not null
group by account_name, customer_id
qualify
    min(authority) = min(min(authority)) over (partition by account_name)
    and (is_unique or min(authority) = 1)
