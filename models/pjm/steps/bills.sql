-- One row per account, kind of bill and billing period: its latest download that has lines, a whole one if there is.
-- is_checked marks the month's invoice, or else its latest month-to-date bill.
with bills as (
    select
        statements.statement_id,
        statements.file_id,
        statements.report,
        statements.kind,
        statements.start_date,
        statements.end_date,
        statements.downloaded_at,
        statements.is_complete,
        {{ month_of('statements.start_date') }} as month,
        coalesce(max(days.customer_id), max(names.customer_id)) as customer_id,
        coalesce(max(days.customer_code), max(names.customer_code), max(statements.account_name)) as customer_code
    from {{ source('store', 'statements') }} as statements
    inner join {{ source('store', 'statement_days') }} as days on statements.statement_id = days.statement_id
    left join {{ ref('account_names') }} as names
        on upper(statements.account_name) = names.account_name and names.is_unique
    where statements.kind not in ('report', 'list')
    group by all
)

select
    *,
    kind in ('monthly', 'month_to_date') and row_number() over (
        partition by coalesce(customer_id::varchar, customer_code), month
        order by
            kind = 'monthly' desc, kind = 'month_to_date' desc, is_complete desc, downloaded_at desc nulls last,
            file_id desc
    ) = 1 as is_checked
from bills
qualify row_number() over (
    partition by coalesce(customer_id::varchar, customer_code), kind, start_date, end_date
    order by is_complete desc, downloaded_at desc nulls last, file_id desc
) = 1
