-- One row per account, month and line item that moved between two versions of PJM's, on the days that both cover.
{{ config(alias='changes') }}

with days as (
    select
        *,
        unnest(list_distinct([before_id, after_id])) as day_id
    from {{ ref('version_sides') }}
    where before_id is not null and after_id is not null
),

sides as (
    select
        days.customer_code,
        strftime(days.bill_month, '%Y-%m') as month,
        amounts.line_item,
        {{ strict_sum(cents('amounts.amount'), 'days.day_id = days.before_id') }}::decimal(22, 2) as before,
        {{ strict_sum(cents('amounts.amount'), 'days.day_id = days.after_id') }}::decimal(22, 2) as after
    from days
    inner join {{ ref('statement_amounts') }} as amounts on days.day_id = amounts.day_id
    where amounts.stands_for is null and not amounts.is_adjustment
    group by days.customer_code, days.bill_month, amounts.line_item
)

select
    *,
    (after - before)::decimal(22, 2) as change
from sides
where before is distinct from after
