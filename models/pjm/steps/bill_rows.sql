-- One row per line or total of every stored bill. `label` is charges, credits or total.
with bills as (
    select
        statement_id,
        coalesce(min(case when column_name like '%CHARGES' then place end), 1) as item_at,
        max(case when column_name = 'ADJ' then place end) as adjustment_at,
        max(case when column_name like 'SOURCE%' then place end) as source_at,
        max(case when column_name like '%ITEM NAME' then place end) as name_at,
        max(case when column_name like '%AMOUNT%' then place end) as amount_at
    from {{ ref('statement_columns') }}
    where
        statement_id in (
            select statements.statement_id from {{ source('store', 'statements') }} as statements
            where statements.kind not in ('report', 'list')
        )
    group by statement_id
)

select
    days.statement_id,
    days.bill_month,
    stored.line,
    stored.label,
    case when stored.label <> 'total' then stored.numbers[bills.item_at]::integer end as line_item,
    -- A month-to-date bill marks some names with footnotes, and has its totals' names in the line item's column.
    rtrim(coalesce(nullif(stored.texts[bills.name_at], ''), stored.texts[bills.item_at]), '*^+ ') as name,
    case
        when stored.texts[bills.adjustment_at] <> '' or stored.texts[bills.source_at] <> '' then days.date
    end as source_month,
    round(stored.numbers[bills.amount_at], 2)::decimal(22, 2) as amount,
    stored.numbers
from bills
inner join {{ source('store', 'statement_days') }} as days on bills.statement_id = days.statement_id
inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
