-- One row per account, month with book loads, book and driver: the quantity by which costs are split.
-- Where the books fall over 1% short of the account's own quantity, the rest is a book of its own.
with months as (
    select * from {{ ref('cost_months') }}
),

named as (
    select
        months.customer_id,
        months.month,
        books.book,
        sum(books.load_mwh)::decimal(22, 6) as mwh,
        {{ strict_sum('books.peak_load_mw') }}::decimal(22, 6) as mw_days
    from {{ ref('book_loads') }} as books
    inner join {{ ref('stg_accounts') }} as accounts on books.customer_code = accounts.account_key
    inner join months
        on accounts.customer_id = months.customer_id and books.date between months.month and months.last_day
    group by months.customer_id, months.month, books.book
),

peaks as (
    select
        months.customer_id,
        months.month,
        count(distinct loads.date) = day(months.last_day) as is_whole,
        case when is_whole then sum(loads.peak_load_mw) end::decimal(22, 6) as mw_days
    from months
    inner join {{ ref('stg_peak_loads') }} as loads
        on months.customer_id = loads.customer_id and loads.date between months.month and months.last_day
    group by months.customer_id, months.month, months.last_day
),

sums as (
    select
        customer_id,
        month,
        sum(mwh)::decimal(22, 6) as book_mwh,
        nullif({{ strict_sum('mw_days') }}, 0)::decimal(22, 6) as book_mw_days
    from named
    group by customer_id, month
),

totals as (
    select
        months.*,
        {{ per_hour('months.account_load_sum', scale=6, decimals=6) }} as load_mwh,
        case when (load_mwh - sums.book_mwh) * 100 > load_mwh then load_mwh - sums.book_mwh end as other_mwh,
        case when peaks.mw_days * 100 > sums.book_mw_days * 101 then peaks.mw_days - sums.book_mw_days end
            as other_mw_days,
        sums.book_mw_days is not null as has_peak_loads,
        peaks.month is not null as has_own_peak_loads,
        case
            when months.has_loads and load_mwh is null
                then
                    'The account''s own load lacks some hours, so the books may not be all of it. Load its '
                    || months.load_input
                    || ', or a row of 0 where there was none.'
            when (sums.book_mwh - load_mwh) * 100 > load_mwh
                then
                    'The books have ' || {{ number_in_words('sums.book_mwh') }} || ' MWh, and the account only '
                    || {{ number_in_words('load_mwh') }} || '. Correct `book_loads`.'
            when sums.book_mwh = 0 and other_mwh is null then 'The books have no load. Correct `book_loads`.'
        end as load_problem,
        case
            when not peaks.is_whole
                then 'The account''s own peak load lacks some days, so the books may not be all of it. Load peak_loads.'
        end as peak_problem
    from sums
    inner join months on sums.customer_id = months.customer_id and sums.month = months.month
    left join peaks on sums.customer_id = peaks.customer_id and sums.month = peaks.month
),

books as (
    select * from named

    union all

    select
        customer_id,
        month,
        '(unassigned)' as book,
        other_mwh::decimal(22, 6) as mwh,
        other_mw_days::decimal(22, 6) as mw_days
    from totals
),

drivers as (
    select
        books.customer_id,
        books.month,
        books.book,
        uses.is_by_peak,
        case when uses.is_by_peak and totals.has_peak_loads then 'peak_load' else 'load' end as driver,
        case driver when 'peak_load' then books.mw_days else books.mwh end as quantity,
        not totals.has_loads as lacks_load,
        driver = 'peak_load' and not totals.has_own_peak_loads as lacks_peak_load,
        totals.awaits_final_loads,
        totals.basis,
        case driver when 'load' then totals.load_problem else totals.peak_problem end as problem
    from books
    inner join totals on books.customer_id = totals.customer_id and books.month = totals.month
    cross join unnest([false, true]) as uses (is_by_peak)
)

select * from drivers
where quantity is not null
