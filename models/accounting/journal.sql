-- One row per line of a monthly bill other than 0, and one that balances each account's bill.
with lines as (
    select
        customer_id,
        customer_code,
        month,
        last_day(month) as posting_date,
        'PJM bill for ' || strftime(month, '%Y-%m') as title,
        'BILL' as kind,
        source_month,
        line_item,
        name,
        name || coalesce(', adjustment of ' || strftime(source_month, '%Y-%m'), '') as about,
        null::varchar as about_payable,
        {{ owed_by_account('amount', 'line_item') }} as net_amount
    from {{ ref('billed_lines') }}
    -- A month-to-date bill is no invoice, and one that was cut short lacks part of what is payable.
    where not is_preliminary and is_cut_short is not true
)

{{ postings('lines') }}
