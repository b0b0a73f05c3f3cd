-- One row per statement and month whose checks it can move. first_month owns its findings that are of no row.
with statements as (
    select * from {{ source('store', 'statements') }}
),

own_months as (
    select distinct
        statement_id,
        unnest([bill_month, {{ month_of('date') }}]) as month
    from {{ source('store', 'statement_days') }}

    union

    select
        statement_id,
        unnest(generate_series({{ month_of('start_date') }}, end_date, interval 1 month))::date as month
    from statements
),

bills as (
    select
        statement_id,
        {{ month_of('start_date') }} as bill_month
    from statements
    where kind not in ('report', 'list')
),

months as (
    select * from own_months
    where month is not null

    union

    -- A bill that takes another's place also takes away its adjustments of earlier months.
    select
        bills.statement_id,
        own_months.month
    from bills
    inner join bills as rivals on bills.bill_month = rivals.bill_month
    inner join own_months on rivals.statement_id = own_months.statement_id
    where own_months.month is not null
)

select
    statements.statement_id,
    -- A statement with no date at all counts under the first month that msrs accepts.
    coalesce(months.month, date '1998-01-01') as month,
    coalesce(
        {{ month_of('statements.start_date') }},
        min(months.month) over (partition by statements.statement_id),
        date '1998-01-01'
    ) as first_month
from statements
left join months on statements.statement_id = months.statement_id
