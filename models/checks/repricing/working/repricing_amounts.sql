-- One row per billed amount that depends on a quantity of ours, in the shape of reconciliation_calculated.
-- One that needs an unknown quantity has no `ours` and is not compared. The bill says what to load for it.
-- A unit's amount that goes to no line, as in GenLmpCh, has no `share`: it only says which unit a difference is of.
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
    coalesce(units.hour_start, stored.hour_start) as hour_start,
    days.bill_month as month,
    coalesce(units.key, list_aggregate(list_select(stored.texts, keys.places), 'string_agg', '/'), '') as key,
    repriced.column_number,
    coalesce(amounts.line_item, try_cast(left(repriced.column_number, 4) as integer)) as line_item,
    amounts.stands_for,
    days.statement_id,
    days.day_id,
    repriced.line,
    days.version as pjm_version,
    {{ is_compared() }} and repriced.ours is not null as is_compared,
    days.is_billed and getvariable('pjm_version') is null and amounts.line is not null as is_billed,
    try_cast(stored.numbers[repriced.place] as decimal(33, 13)) as pjm,
    try_cast(repriced.ours as decimal(33, 13)) as ours,
    units.unit_name,
    amounts.share,
    amounts.is_unit_part,
    false as is_unpaid,
    amounts.line is null as only_names_the_unit,
    repriced.evidence = 'reading' or repriced.has_read_quantity as is_rule_assumed,
    nullif(concat_ws(
        ' ',
        case
            when repriced.evidence = 'reading' then 'msrs assumes this rule, from reading the columns'' names.'
            when repriced.has_read_quantity then 'msrs assumes how PJM works this quantity out.'
        end,
        case
            when only_names_the_unit then 'This is the unit''s part of its line, and is not claimed a second time.'
            when amounts.share is null then 'PJM prints no ownership share, so the account''s part is not known.'
            when amounts.share < 1 then 'The account owns ' || {{ number_in_words('amounts.share') }} || ' of the unit.'
        end
    ), '') as hint,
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
left join {{ ref('statement_amounts') }} as amounts on {{ same('day_id, line, place', 'repriced', 'amounts') }}
left join {{ ref('unit_rows') }} as units on {{ same('day_id, line', 'repriced', 'units') }}
inner join {{ source('store', 'statement_rows') }} as stored on {{ same('day_id, line', 'repriced', 'stored') }}
inner join {{ ref('statement_coverage') }} as days on repriced.day_id = days.day_id
left join keys on repriced.statement_id = keys.statement_id
where
    amounts.line is not null
    or (units.line is not null and repriced.column_number < '3000' and contains(repriced.column_name, '($)'))

union all by name

select * from {{ ref('repricing_unpaid') }}
