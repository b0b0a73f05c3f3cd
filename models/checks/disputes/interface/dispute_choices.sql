-- One row per line item with a statement or a differing bill on the chosen account's days: whether a new dispute
-- would take it unasked, and the other dispute that has some of those days.
with lines as (
    select
        line_item,
        true as has_statement,
        differs
    from {{ ref('claim_lines') }}

    union all

    select distinct
        checks.line_item,
        false as has_statement,
        true as differs
    from {{ ref('bill_line_checks') }} as checks
    anti join {{ ref('claim_lines') }} as claimable on checks.line_item = claimable.line_item
    where checks.status = 'differs' and {{ of_chosen_account('checks') }} and {{ in_months_of_scope('checks.month') }}
),

undisputed as (
    select distinct line_item from {{ ref('undisputed_findings') }}
    where {{ is_claimed() }}
),

rivals as (
    select
        line_item,
        bool_or(status = 'open') as is_open,
        arg_max(name, (status = 'open', name)) as name
    from {{ ref('dispute_balances') }} as balances
    where
        status <> 'settled'
        and {{ of_chosen_account('balances') }}
        and coalesce(start_date <= getvariable('last_day')::date, true)
        and coalesce(end_date >= getvariable('first_day')::date, true)
    group by line_item
)

select
    lines.line_item,
    lines.has_statement,
    lines.differs,
    rivals.name as rival,
    coalesce(rivals.is_open, false) as is_rival_open,
    lines.has_statement and lines.differs and undisputed.line_item is not null and not is_rival_open as is_taken
from lines
left join undisputed on lines.line_item = undisputed.line_item
left join rivals on lines.line_item = rivals.line_item
