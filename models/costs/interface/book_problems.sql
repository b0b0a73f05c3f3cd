-- One row per account and month whose costs cannot be split over its books.
select distinct
    accounts.customer_code,
    strftime(books.month, '%Y-%m') as month,
    books.problem
from {{ ref('book_drivers') }} as books
inner join {{ ref('stg_accounts') }} as accounts on books.customer_id = accounts.customer_id
where books.problem is not null
