-- One row per account of the user's: those of the input, and those that PJM's statements bill.
-- A report that msrs does not know may list other members, so it counts only if it bills something.
with days as (
    select
        days.customer_id,
        days.customer_code,
        statements.file_id,
        min(days.customer_id) over statement = max(days.customer_id) over statement as is_alone,
        case when is_alone then statements.account_name end as customer_name,
        statements.title in (select known.title from {{ ref('known_reports') }} as known)
        or regexp_matches(statements.column_numbers::varchar, '[12][0-9]{3}[.]0[1-9]') as is_own
    from {{ source('store', 'statement_days') }} as days
    inner join {{ source('store', 'statements') }} as statements on days.statement_id = statements.statement_id
    where days.customer_id not in (select accounts.customer_id from {{ ref('stg_accounts') }} as accounts)
    window statement as (partition by days.statement_id)
)

select
    customer_id,
    customer_code,
    customer_name
from {{ ref('stg_accounts') }}

union all

select
    customer_id,
    coalesce(arg_max(customer_code, file_id), customer_id::varchar) as customer_code,
    arg_max(customer_name, file_id) as customer_name
from days
where customer_id is not null and is_own
group by customer_id
