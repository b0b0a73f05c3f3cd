-- One row per statement, with the month that owns its findings of no row.
select
    statements.statement_id,
    -- A statement with no date at all counts under the first month that msrs accepts.
    coalesce(
        {{ month_of('statements.start_date') }},
        min(least(days.bill_month, {{ month_of('days.date') }})),
        date '1998-01-01'
    ) as first_month
from {{ source('store', 'statements') }} as statements
left join {{ source('store', 'statement_days') }} as days on statements.statement_id = days.statement_id
group by statements.statement_id, statements.start_date
