-- One row per account, month with book loads, book and driver: the quantity by which costs are split.
-- Books that fall over 1% short of the account's load leave the rest to a book of its own, which has no peak load.
with months as (
    select * from {{ ref('cost_months') }}
),

named as (
    select
        months.customer_id,
        months.month,
        months.load_sum,
        books.book,
        sum(books.load_mwh)::decimal(22, 6) as mwh,
        {{ strict_sum('books.peak_load_mw') }}::decimal(22, 6) as mw_days
    from {{ ref('book_loads') }} as books
    inner join {{ ref('stg_accounts') }} as accounts on books.customer_code = accounts.account_key
    inner join months
        on accounts.customer_id = months.customer_id and books.date between months.month and months.last_day
    group by months.customer_id, months.month, months.load_sum, books.book
),

totals as (
    select
        customer_id,
        month,
        {{ per_hour('load_sum', scale=6, decimals=6) }} as load_mwh,
        sum(mwh)::decimal(22, 6) as book_mwh,
        coalesce((load_mwh - book_mwh) * 100 > load_mwh, false) as falls_short,
        not falls_short and bool_and(mw_days is not null) and sum(mw_days) > 0 as has_peak_loads,
        case
            when (book_mwh - load_mwh) * 100 > load_mwh
                then
                    'The books have ' || {{ number_in_words('book_mwh') }} || ' MWh, and the account only '
                    || {{ number_in_words('load_mwh') }} || '.'
            when book_mwh = 0 and not falls_short then 'The books have no load.'
        end as problem
    from named
    group by customer_id, month, load_sum
),

books as (
    select * exclude (load_sum) from named

    union all by name

    select
        customer_id,
        month,
        '(unassigned)' as book,
        (load_mwh - book_mwh)::decimal(22, 6) as mwh
    from totals
    where falls_short
)

select
    books.customer_id,
    books.month,
    books.book,
    unnest([false, true]) as is_by_peak,
    unnest(['load', case when totals.has_peak_loads then 'peak_load' else 'load' end]) as driver,
    unnest([books.mwh, case when totals.has_peak_loads then books.mw_days else books.mwh end]) as quantity,
    totals.load_mwh is null as lacks_load,
    totals.problem
from books
inner join totals on books.customer_id = totals.customer_id and books.month = totals.month
