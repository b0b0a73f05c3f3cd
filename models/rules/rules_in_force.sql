-- One row per rule that holds on some day, ours or the user's, in the columns that `msrs load` takes.
{{ config(alias='rules') }}

with rules as (
    select
        *,
        case
            when is_users then note
            else concat(
                'msrs''s',
                case evidence when 'reading' then ' assumption' when 'real' then ', confirmed by real rows' end,
                case when model is not null then ': ' || formula end
            )
        end as said_note
    from {{ ref('rule_list') }}
)

select
    rules.report,
    rules.column_number,
    rules.start_date,
    rules.end_date,
    max(case when rules.says = 'formula' and rules.model is null then rules.formula end) as formula,
    rules.applies_when as "when",
    max(case when rules.says = 'line_item' then rules.line_item end) as line_item,
    max(case when rules.says = 'quantity' then rules.quantity end) as quantity,
    string_agg(distinct rules.said_note, '; ' order by rules.said_note) as note,
    max(rules.origin) as origin
from rules
anti join rules as stronger
    on
        rules.report_key = stronger.report_key
        and rules.column_number = stronger.column_number
        and rules.says = stronger.says
        and rules.precedence < stronger.precedence
        and coalesce(stronger.applies_when, rules.applies_when) is not distinct from rules.applies_when
        and rules.first_day >= stronger.first_day
        and rules.last_day <= stronger.last_day
-- A rule over the columns of hours is of no one column.
where rules.column_number <> 'hours'
group by rules.report, rules.column_number, rules.start_date, rules.end_date, rules.applies_when
