-- One row per billed amount that depends on a quantity of ours, in the shape of reconciliation_calculated.
-- One that needs an unknown quantity has no `ours` and is not compared. The bill says what to load for it.
with keys as (
    select
        statement_id,
        list(place order by place) as places
    from {{ ref('statement_columns') }}
    where
        column_number between '4000.05' and '4001.99'
        and column_number not in ('4000.06', '4000.07')
        and not regexp_matches(column_name, 'Date|Month|Share|\(\$')
    group by statement_id
)

select
    days.report,
    days.customer_id,
    days.customer_code,
    days.date,
    case when repriced.is_monthly then last_day(days.date) else days.date end as last_date,
    stored.hour_start,
    days.bill_month as month,
    coalesce(list_aggregate(list_select(stored.texts, keys.places), 'string_agg', '/'), '') as key,
    amounts.column_number,
    amounts.line_item,
    amounts.stands_for,
    days.statement_id,
    days.day_id,
    amounts.line,
    days.version as pjm_version,
    {{ is_compared() }} and repriced.ours is not null as is_compared,
    days.is_billed and getvariable('pjm_version') is null as is_billed,
    try_cast(amounts.amount as decimal(33, 13)) as pjm,
    try_cast(repriced.ours as decimal(33, 13)) as ours,
    case
        when repriced.evidence = 'reading' then 'The rule is msrs''s reading of the columns'' names.'
        when repriced.has_read_quantity then 'Our quantity is msrs''s reading of PJM''s rules.'
    end as hint,
    list_aggregate(list_sort(repriced.unloaded), 'string_agg', ' and ') as missing_inputs,
    repriced.inputs,
    case list_distinct(list_transform(repriced.quantities, lambda quantity: split_part(quantity, '_', 1)))
        when ['da'] then 'DA'
        when ['rt'] then 'RT'
        when ['reconciled'] then 'RT'
    end as market,
    repriced.operands,
    repriced.is_explained
from {{ ref('repricing_results') }} as repriced
inner join {{ ref('statement_amounts') }} as amounts
    on repriced.day_id = amounts.day_id and repriced.line = amounts.line and repriced.place = amounts.place
inner join {{ source('store', 'statement_rows') }} as stored
    on repriced.day_id = stored.day_id and repriced.line = stored.line
inner join {{ ref('statement_coverage') }} as days on repriced.day_id = days.day_id
left join keys on repriced.statement_id = keys.statement_id
