-- One row per report, account, day and version that PJM's statements cover, with the newest file that does.
-- A covered day without rows says that PJM billed nothing.
with statements as (
    select * from {{ source('store', 'statements') }}
),

row_days as (
    select
        *,
        {{ month_of('date') }} as month,
        count(*) over (partition by file_id, customer_id, date) > 1 as is_shared
    from {{ source('store', 'statement_days') }}
),

covered_accounts as (
    select
        file_id,
        customer_id,
        max(customer_code) as customer_code,
        max(version) as highest_version
    from row_days
    group by file_id, customer_id

    union all

    -- A statement without rows names its account in the header only, and has no version.
    select
        statements.file_id,
        accounts.customer_id,
        accounts.customer_code,
        null as highest_version
    from statements
    inner join {{ ref('stg_accounts') }} as accounts
        on upper(statements.account_name) in (upper(accounts.customer_name), accounts.account_key, 'ALL ACCOUNTS')
    where statements.file_id not in (select row_days.file_id from row_days)
),

range_days as (
    select
        covered_accounts.*,
        unnest(range(statements.start_date, statements.end_date + 1, interval 1 day))::date as date
    from statements
    inner join covered_accounts on statements.file_id = covered_accounts.file_id

    union all

    -- Without a range, the days that any of its accounts has.
    select distinct
        covered_accounts.*,
        row_days.date
    from statements
    inner join covered_accounts on statements.file_id = covered_accounts.file_id
    inner join row_days on statements.file_id = row_days.file_id
    where statements.start_date is null
),

versions_in_month as (
    select
        file_id,
        customer_id,
        month,
        version,
        bool_or(is_shared) as restates
    from row_days
    group by file_id, customer_id, month, version
),

-- In a file with several versions, each covers the months in which it has rows. Versions that never share a
-- day divide the month between them instead, as in a download of each day's latest.
covered as (
    select
        range_days.file_id,
        range_days.customer_id,
        range_days.customer_code,
        range_days.date,
        coalesce(versions.version, range_days.highest_version) as version
    from range_days
    left join versions_in_month as versions
        on
            range_days.file_id = versions.file_id
            and range_days.customer_id = versions.customer_id
            and {{ month_of('range_days.date') }} = versions.month
    left join row_days
        on
            range_days.file_id = row_days.file_id
            and range_days.customer_id = row_days.customer_id
            and range_days.date = row_days.date
    where versions.restates or row_days.date is null

    union all

    select
        file_id,
        customer_id,
        customer_code,
        date,
        version
    from row_days
)

select
    statements.report,
    covered.customer_id,
    covered.date,
    covered.version,
    max(covered.customer_code) as customer_code,
    max(covered.file_id) as file_id
from covered
inner join statements on covered.file_id = statements.file_id
group by statements.report, covered.customer_id, covered.date, covered.version
