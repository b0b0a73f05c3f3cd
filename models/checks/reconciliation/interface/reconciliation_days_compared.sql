-- One row per report, account and day behind a compared amount. A monthly row rests on every day of its month.
with spans as (
    select distinct
        amounts.report,
        amounts.customer_code,
        amounts.date,
        case when statements.grain = 'month' then last_day(amounts.date) else amounts.date end as last_date
    from {{ ref('reconciliation_rows') }} as amounts
    inner join {{ source('store', 'statements') }} as statements on amounts.statement_id = statements.statement_id
    where amounts.outcome <> 'not_calculated'
)

select
    report,
    customer_code,
    date + unnest(generate_series(0, last_date - date))::integer as date
from spans
