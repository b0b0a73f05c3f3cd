-- One row per line of an invoice and operating month that it is for. An adjustment is for the month that it corrects.
-- A load reconciliation is for the months of its statements' rows, and what those leave over for the bill's main one.
with lines as (
    select * from {{ ref('billed_lines') }}
    where not is_preliminary and is_cut_short is not true
),

main_months as (
    select
        customer_id,
        bill_month,
        arg_max(month, (days, month)) as month
    from (
        select
            customer_id,
            bill_month,
            {{ month_of('date') }} as month,
            count(*) as days
        from {{ ref('reconciled_days') }}
        group by customer_id, bill_month, month
    ) as months
    group by customer_id, bill_month
),

stated as (
    select
        customer_id,
        month as bill_month,
        line_item,
        {{ month_of('date') }} as operating_month,
        sum({{ owed_by_account('amount', 'line_item') }}) as net_amount
    from {{ ref('bill_line_rows') }}
    where is_billed and source_month is null and date < month and {{ is_load_reconciliation('line_item') }}
    group by customer_id, month, line_item, operating_month
),

dated as (
    select
        lines.*,
        coalesce(lines.source_month, lines.month) as own_month,
        case
            when {{ is_load_reconciliation('lines.line_item') }}
                then coalesce(main_months.month, (own_month - interval 2 month)::date)
            else own_month
        end as main_month
    from lines
    left join main_months
        on
            lines.customer_id = main_months.customer_id
            and coalesce(lines.source_month, lines.month) = main_months.bill_month
),

parts as (
    select
        dated.* exclude (net_amount),
        unnest([stated.operating_month, dated.main_month]) as operating_month,
        unnest([stated.net_amount, -stated.net_amount]) as net_amount
    from dated
    inner join stated
        on
            dated.customer_id = stated.customer_id
            and dated.month = stated.bill_month
            and dated.line_item = stated.line_item
    where dated.source_month is null

    union all by name

    select
        *,
        main_month as operating_month
    from dated
)

select
    customer_id,
    customer_code,
    operating_month as month,
    parts.month as bill_month,
    source_month,
    line_item,
    name,
    operating_month = main_month as is_main_month,
    sum(net_amount)::decimal(22, 2) as amount
from parts
group by customer_id, customer_code, operating_month, parts.month, source_month, line_item, name, main_month
