-- One row per statement and month whose checks it can move.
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
)

select * from own_months
where month is not null

union

select * from {{ ref('first_months') }}

union

-- A bill that takes another's place also takes away its adjustments of earlier months.
select
    bills.statement_id,
    own_months.month
from bills
inner join bills as rivals on bills.bill_month = rivals.bill_month
inner join own_months on rivals.statement_id = own_months.statement_id
where own_months.month is not null
