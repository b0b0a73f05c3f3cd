{#
    Splits the `amount` of each of `rows` over the books of its customer_id and split_month, by its component's driver.
    Each share is cut to cents toward zero, and the cents left go to the largest remainders, ties by name. `key` tells
    the rows apart. A row of a month without books stays whole, with no book.
#}
{% macro split_over_books(rows, key) %}
    select
        * exclude (cents, part, whole, own_cents, remainder),
        case
            when book is null then amount
            when problem is null then (sign(amount) * (own_cents + (
                row_number() over (partition by {{ key }} order by remainder desc, book)
                <= cents - sum(own_cents) over (partition by {{ key }})
            )::integer))::decimal(24, 0) * 0.01
        end::decimal(22, 2) as share
    from (
        select *, cents * part // nullif(whole, 0) as own_cents, cents * part % nullif(whole, 0) as remainder
        from (
            select
                split.*, books.book, books.driver, books.quantity, books.problem, books.basis,
                (abs(split.amount) * 100)::hugeint as cents,
                (books.quantity * 1000000)::hugeint as part,
                sum(part) over (partition by {{ key }}) as whole
            from {{ rows }} as split
            left join {{ ref('book_drivers') }} as books
                on split.customer_id = books.customer_id
                and split.split_month = books.month
                and (split.component in ('capacity', 'transmission')) = books.is_by_peak
        ) as parts
    ) as cut
{% endmacro %}

{# A journal with each line split over the books of the month that it is for, or else of its own month. #}
{% macro postings_by_book(postings) %}
    with lines as (
        select
            postings.*,
            row_number() over () as posting_id,
            coalesce(postings.debit, -postings.credit) as amount,
            components.component,
            case when postings.line_item is not null then coalesce(
                (
                    select min(books.month) from {{ ref('book_drivers') }} as books
                    where books.customer_id = costs.customer_id and books.month = costs.month
                ),
                (postings.month || '-01')::date
            ) end as split_month
        from {{ postings }} as postings
        left join {{ ref('line_item_components') }} as components on postings.line_item = components.line_item
        left join {{ ref('billed_costs') }} as costs
            on postings.customer_id = costs.customer_id
            and postings.month = strftime(costs.bill_month, '%Y-%m')
            and postings.line_item = costs.line_item
            and postings.source_month is not distinct from strftime(costs.source_month, '%Y-%m')
            and costs.is_main_month
    )

    select
        posting_date, customer_code, source_month, line_item, ledger_account,
        case when share > 0 then share end::decimal(22, 2) as debit,
        case when share < 0 then -share end::decimal(22, 2) as credit,
        memo, customer_id, month,
        case when line_item is not null then coalesce(book, '(unassigned)') end as book,
        entry
    from ({{ split_over_books('lines', 'posting_id') }}) as shares
    where share is distinct from 0
{% endmacro %}
