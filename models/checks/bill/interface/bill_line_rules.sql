-- One row per line of a bill and rule of the user's that it rests on: the rule of a column that is billed there, of one
-- that has the line's number, or of an operand of either.
with billed as (
    select distinct
        customer_id,
        month,
        line_item,
        source_month,
        report,
        date,
        column_number
    from {{ ref('bill_line_rows') }}
    where {{ is_chosen(day='month') }}
),

rules as (
    select * from {{ ref('rules_in_force') }}
),

direct as (
    select
        billed.* exclude (column_number),
        rules.column_number,
        rules.formula
    from billed
    inner join rules
        on
            upper(billed.report) = upper(rules.report)
            and (billed.column_number = rules.column_number or rules.column_number like billed.line_item || '.%')
)

select distinct
    direct.customer_id,
    direct.month,
    direct.line_item,
    direct.source_month,
    rules.report,
    rules.column_number,
    rules.origin
from direct
inner join rules
    on
        upper(direct.report) = upper(rules.report)
        and (direct.column_number = rules.column_number or contains(direct.formula, rules.column_number))
        and direct.date between coalesce(rules.start_date, direct.date) and coalesce(rules.end_date, direct.date)
where rules.origin is not null
