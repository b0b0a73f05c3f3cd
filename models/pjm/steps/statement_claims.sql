-- One row per statement, account, day and version for which that statement speaks.
-- day_id is NULL where it has no rows, and so says that PJM billed nothing.
with statements as (
    select * from {{ source('store', 'statements') }}
),

account_names as (
    select * from {{ ref('account_names') }}
),

-- A row without a Customer ID is of the heading's account, or of account 0 where that is not known.
row_days as (
    select
        days.* exclude (customer_id, customer_code),
        coalesce(days.customer_id, account_names.customer_id, 0) as customer_id,
        coalesce(account_names.customer_code, days.customer_code) as customer_code,
        statements.title,
        case when statements.is_ranged_by_month then days.bill_month else days.date end as day_of_range
    from {{ source('store', 'statement_days') }} as days
    inner join statements on days.statement_id = statements.statement_id
    left join account_names
        on
            case when days.customer_id is null then upper(statements.account_name) end = account_names.account_name
            and account_names.is_unique
),

covered_accounts as (
    select
        statement_id,
        customer_id,
        max(customer_code) as customer_code,
        arg_min(version, {{ run_order('version') }}) as earliest_version
    from row_days
    group by statement_id, customer_id

    union all

    -- A statement without rows names its account in the heading only, and has no version.
    select
        statements.statement_id,
        account_names.customer_id,
        account_names.customer_code,
        null as earliest_version
    from statements
    inner join account_names on upper(statements.account_name) = account_names.account_name
    where statements.row_count = 0 and (account_names.is_unique or account_names.account_name = 'ALL ACCOUNTS')
),

-- One that was cut short speaks for no range, and none speaks for the days from its download on.
range_days as (
    select
        statement_id,
        title,
        unnest(generate_series(
            case when grain = 'month' then {{ month_of('start_date') }} else start_date end,
            case
                when downloaded_at::date between start_date and end_date then downloaded_at::date - 1 else end_date
            end,
            case when grain = 'month' then interval 1 month else interval 1 day end
        ))::date as date
    from statements
    where is_complete

    union all

    -- Without a range, the days that any of its accounts has.
    select distinct
        statements.statement_id,
        statements.title,
        row_days.date
    from statements
    inner join row_days on statements.statement_id = row_days.statement_id
    where statements.is_complete and statements.start_date is null
),

spoken_days as (
    select
        statement_id,
        {{ month_of('date') }} as bill_month,
        date
    from range_days

    union

    -- A month's range also takes in the earlier days that it bills.
    select
        range_days.statement_id,
        row_days.bill_month,
        row_days.date
    from range_days
    inner join row_days on range_days.title = row_days.title and range_days.date = row_days.day_of_range
    where row_days.bill_month <> {{ month_of('row_days.date') }}
),

day_versions as (
    select
        statement_id,
        customer_id,
        bill_month,
        date,
        arg_min(version, {{ run_order('version') }}) as earliest_version,
        count(*) > 1 as is_shared
    from row_days
    group by statement_id, customer_id, bill_month, date
),

month_versions as (
    select
        statement_id,
        customer_id,
        bill_month,
        arg_min(earliest_version, {{ run_order('earliest_version') }}) as earliest_version,
        bool_or(is_shared) as restates
    from day_versions
    group by statement_id, customer_id, bill_month
)

select
    statement_id,
    customer_id,
    customer_code,
    bill_month,
    date,
    version,
    day_id,
    false as is_assumed
from row_days

union all

-- The earliest version speaks for the range. Where versions never share a day that is only assumed: the download
-- may be of each day's latest.
select
    accounts.statement_id,
    accounts.customer_id,
    accounts.customer_code,
    spoken_days.bill_month,
    spoken_days.date,
    coalesce(months.earliest_version, accounts.earliest_version) as version,
    null as day_id,
    days.date is not null and not months.restates as is_assumed
from covered_accounts as accounts
inner join spoken_days on accounts.statement_id = spoken_days.statement_id
left join month_versions as months
    on
        accounts.statement_id = months.statement_id
        and accounts.customer_id = months.customer_id
        and spoken_days.bill_month = months.bill_month
left join day_versions as days
    on
        accounts.statement_id = days.statement_id
        and accounts.customer_id = days.customer_id
        and spoken_days.bill_month = days.bill_month
        and spoken_days.date = days.date
where days.date is null or days.earliest_version <> months.earliest_version
