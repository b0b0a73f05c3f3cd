-- One row per compared amount in scope, with the newest dispute that covers it.
-- The variables line_items and reports narrow it further, and only_new leaves out what a dispute covers.
-- With by_bill, the days in scope are those under which a dispute has a row.
{% set listed_day = listed_on('amounts.month', 'amounts.date') %}

with dispute_days as (
    select
        event_id,
        name,
        customer_id,
        line_item,
        start_date + unnest(generate_series(0, end_date - start_date))::integer as date
    from {{ ref('standing_disputes') }}
),

newest as (
    select
        customer_id,
        line_item,
        date,
        arg_max(name, event_id) as name
    from dispute_days
    group by customer_id, line_item, date
),

-- On the days of an acceptance, what has come or grown since.
not_accepted as (
    select distinct findings.* exclude (amount) from {{ ref('undisputed_findings') }} as findings
    semi join newest on {{ same('customer_id, line_item, date', 'findings', 'newest') }}
)

select
    amounts.* exclude (is_compared, is_billed, is_explained) replace (
        case when lines.is_in_doubt is not true then amounts.overbilled end as overbilled,
        case
            when lines.is_in_doubt and amounts.overbilled is not null
                then concat(rtrim(amounts.detail, '.') || '. ', 'Our figure for the line is in doubt: see `msrs bill`.')
            else amounts.detail
        end as detail
    ),
    statements.file_id,
    case when not_accepted.date is null then newest.name end as dispute,
    amounts.outcome not in ('match', 'rounding') as is_exception
from {{ ref('reconciliation_amounts') }} as amounts
left join {{ source('store', 'statements') }} as statements on amounts.statement_id = statements.statement_id
left join {{ ref('bill_line_checks') }} as lines
    on
        {{ same('customer_id, month, line_item', 'amounts', 'lines') }}
        and lines.is_in_doubt
        and amounts.outcome not in ('match', 'rounding')
left join newest
    on
        amounts.customer_id = newest.customer_id
        and amounts.line_item = newest.line_item
        and {{ listed_day }} = newest.date
left join not_accepted
    on
        {{ same('customer_id, line_item, date', 'newest', 'not_accepted') }}
        and amounts.report = not_accepted.source
        and {{ finding_subject('amounts') }} = not_accepted.subject
where
    amounts.is_compared
    and {{ in_scope("case when getvariable('by_bill') is null then amounts.date else " ~ listed_day ~ ' end') }}
    and {{ of_chosen_account('amounts') }}
    and {{ is_listed('amounts.line_item', 'line_items') }}
    and {{ is_listed('amounts.report', 'reports') }}
    and (getvariable('only_new') is null or dispute is null or amounts.outcome is null)
