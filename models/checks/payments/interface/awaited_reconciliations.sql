-- One row per account and month whose load PJM has yet to reconcile, as seen from the months in scope.
with months as (
    select
        customer_id,
        {{ month_of('date') }} as month,
        min(billing_month) as bill_month,
        true as has_final_loads
    from {{ ref('final_load_days') }}
    group by all

    union all

    select
        customer_id,
        month,
        (month + interval 2 month)::date as bill_month,
        false as has_final_loads
    from {{ ref('bills') }}
    where
        kind = 'monthly'
        and (customer_id, month) in (
            select (positions.customer_id, positions.date) from {{ ref('stg_positions') }} as positions
            where positions.kind = 'demand' and positions.market = 'RT' and day(positions.date) = 1
        )
)

select
    months.customer_id,
    accounts.customer_code,
    months.month,
    min(months.bill_month) as bill_month,
    bool_or(months.has_final_loads) as has_final_loads
from months
inner join {{ ref('stg_accounts') }} as accounts on months.customer_id = accounts.customer_id
anti join {{ ref('bills') }} as bills
    on months.customer_id = bills.customer_id and months.bill_month = bills.month and bills.kind = 'monthly'
where
    months.month <= coalesce(getvariable('last_day')::date, months.month)
    and months.bill_month >= coalesce(getvariable('first_day')::date, months.bill_month)
    and {{ of_chosen_account('months') }}
group by months.customer_id, accounts.customer_code, months.month
