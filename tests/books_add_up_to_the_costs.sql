-- Per account, month with books and component, to the cent.
with books as (
    select
        customer_code,
        month,
        component,
        sum(amount) as amount
    from {{ ref('book_costs') }}
    group by customer_code, month, component
),

-- From the input, so that a month that was not split at all fails too.
split_months as (
    select distinct
        accounts.customer_code,
        strftime(months.month, '%Y-%m') as month
    from {{ ref('book_loads') }} as loads
    inner join {{ ref('stg_accounts') }} as accounts on loads.customer_code = accounts.account_key
    inner join {{ ref('cost_months') }} as months
        on accounts.customer_id = months.customer_id and loads.date between months.month and months.last_day
)

select costs.* from {{ ref('costs') }} as costs
inner join split_months on costs.customer_code = split_months.customer_code and costs.month = split_months.month
left join books
    on costs.customer_code = books.customer_code and costs.month = books.month and costs.component = books.component
-- A component whose shares are empty has a problem that the listing names.
where (books.component is null or books.amount is not null) and nullif(costs.amount, 0) is distinct from books.amount
