-- One row per month and other month whose inputs and statements its checks read.
with days as (
    select distinct
        statement_id,
        bill_month,
        {{ month_of('date') }} as day_month
    from {{ source('store', 'statement_days') }}
),

-- A quantity that is a reading is judged on the whole of each statement that prints it.
judged_days as (
    select days.* from days
    inner join {{ source('store', 'statements') }} as statements on days.statement_id = statements.statement_id
    where upper(statements.report) in (
        select upper(rules.report) from {{ ref('own_rules') }} as rules
        where contains(rules.quantity, 'deviations') or (rules.quantity is not null and rules.evidence = 'reading')
        union all
        select upper(rules.report) from {{ ref('rules') }} as rules
        where contains(lower(rules.quantity), 'deviations')
    )
),

sources as (
    select
        bill_month as month,
        day_month as source_month
    from days

    union

    select
        billing_month as month,
        {{ month_of('date') }} as source_month
    from {{ ref('final_load_days') }}

    union

    select
        own.bill_month as month,
        unnest([other.bill_month, other.day_month]) as source_month
    from judged_days as own
    inner join judged_days as other on own.statement_id = other.statement_id
)

select distinct * from sources
where month <> source_month
