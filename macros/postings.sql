{#
    The rows of a journal: each of `lines` under its ledger account, and the payable that balances each entry.
    An entry is an account's lines of one month and posting date. An unknown line leaves its payable empty too.
    Its `kind` ends the entry's ID, and its `title` begins each memo.
    `about` ends a line's memo, and `about_payable` the payable's.
#}
{% macro postings(lines) %}
    select
        posted.posting_date,
        posted.customer_code,
        strftime(posted.source_month, '%Y-%m') as source_month,
        posted.line_item,
        coalesce(own.ledger_account, general.ledger_account, posted.name) as ledger_account,
        case when posted.net_amount > 0 then posted.net_amount end::decimal(22, 2) as debit,
        case when posted.net_amount < 0 then -posted.net_amount end::decimal(22, 2) as credit,
        concat_ws(': ', posted.title, posted.about) as memo,
        posted.customer_id,
        strftime(posted.month, '%Y-%m') as month,
        concat_ws(
            '-', 'PJM', coalesce(posted.customer_id::varchar, posted.customer_code), strftime(posted.month, '%Y%m'),
            posted.kind
        ) as entry
    from (
        select * from {{ lines }}
        union all by name
        select
            customer_id, customer_code, month, posting_date, kind, title,
            'PJM payable' as name,
            max(about_payable) as about,
            -{{ strict_sum('net_amount') }}::decimal(22, 2) as net_amount
        from {{ lines }}
        group by customer_id, customer_code, month, posting_date, kind, title
    ) as posted
    left join {{ ref('ledger_accounts') }} as own
        on posted.line_item is not distinct from own.line_item and upper(posted.customer_code) = own.customer_code
    left join {{ ref('ledger_accounts') }} as general
        on posted.line_item is not distinct from general.line_item and general.customer_code is null
    where posted.net_amount is distinct from 0
{% endmacro %}
