-- One row per account, kind of bill and billing period: its latest download that has lines, a whole one if there is.
-- is_checked marks the month's invoice, else its latest month-to-date bill, else its latest weekly bill.
-- `msrs bill --through` sets the variable `through`, and then it marks the weekly bill that ends on that day.
with statements as (
    select * from {{ source('store', 'statements') }}
    where kind not in ('report', 'list')
),

with_lines as (
    select distinct stored.statement_id from {{ source('store', 'statement_rows') }} as stored
    inner join statements on stored.statement_id = statements.statement_id
    where statements.kind = 'weekly' and stored.label <> 'total'
),

bills as (
    select
        statements.statement_id,
        statements.file_id,
        statements.report,
        statements.kind,
        statements.start_date,
        statements.end_date,
        statements.downloaded_at,
        statements.is_complete,
        nullif(statements.invoice, '') as invoice,
        statements.due_date,
        {{ month_of('statements.start_date') }} as month,
        coalesce(max(days.customer_id), max(names.customer_id)) as customer_id,
        coalesce(max(days.customer_code), max(names.customer_code), max(statements.account_name)) as customer_code
    from statements
    inner join {{ source('store', 'statement_days') }} as days on statements.statement_id = days.statement_id
    left join {{ ref('account_names') }} as names
        on upper(statements.account_name) = names.account_name and names.is_unique
    where statements.kind <> 'weekly' or statements.statement_id in (select with_lines.statement_id from with_lines)
    group by all
),

latest as (
    select
        *,
        min(downloaded_at) over copies as first_downloaded_at
    from bills
    window copies as (partition by coalesce(customer_id::varchar, customer_code), kind, start_date, end_date)
    qualify row_number() over (copies order by is_complete desc, downloaded_at desc nulls last, file_id desc) = 1
)

select
    *,
    coalesce(kind = 'weekly' and end_date = getvariable('through')::date, false)
    or getvariable('through') is null and kind <> 'weekly_to_date' and row_number() over (
        partition by coalesce(customer_id::varchar, customer_code), month
        order by
            list_position(['monthly', 'month_to_date', 'weekly'], kind) asc nulls last,
            case when kind = 'weekly' then end_date end desc,
            is_complete desc, downloaded_at desc nulls last, file_id desc
    ) = 1 as is_checked
from latest
