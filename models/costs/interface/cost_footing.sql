-- One row per account and month with a cost: what that rests on, and through which day.
select
    accounts.customer_code,
    strftime(months.month, '%Y-%m') as month,
    months.basis,
    months.last_day,
    (months.customer_id, months.month) in (
        select (books.customer_id, books.month) from {{ ref('book_drivers') }} as books
    ) as has_books
from {{ ref('cost_months') }} as months
inner join {{ ref('billed_accounts') }} as accounts on months.customer_id = accounts.customer_id
