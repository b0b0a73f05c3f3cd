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

split_months as (
    select distinct
        customer_code,
        month
    from books
    where amount is not null
)

select costs.* from {{ ref('costs') }} as costs
inner join split_months on costs.customer_code = split_months.customer_code and costs.month = split_months.month
left join books
    on costs.customer_code = books.customer_code and costs.month = books.month and costs.component = books.component
-- A component whose shares are empty has a problem that the listing names.
where (books.component is null or books.amount is not null) and nullif(costs.amount, 0) is distinct from books.amount
