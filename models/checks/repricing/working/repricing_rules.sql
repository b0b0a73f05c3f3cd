-- One row per row of a statement with a quantity of ours, and column that a formula gives: the rule that applies.
-- Our figure may meet another `when` than PJM's did, as a score on the other side of 0.25 does.
{% set candidates %}
    (
        select
            moved.*, rules.rule_id, rules.step_count, rules.decimals, rules.is_off, rules.is_users,
            list_select(stored.texts, rules.text_places) as text_cells,
            list_transform(rules.places, lambda place: coalesce(own.figures[place], stored.numbers[place])) as cells
        from moved
        inner join own on {{ same('day_id, line', 'moved', 'own') }}
        inner join {{ source('store', 'statement_rows') }} as stored on {{ same('day_id, line', 'moved', 'stored') }}
        inner join rules
            on {{ same('statement_id, column_number', 'moved', 'rules') }}
            and moved.date between rules.first_day and rules.last_day
    ) as candidates
{% endset %}

with cells as (
    select * from {{ ref('repricing_our_figures') }}
),

rules as (
    select * from {{ ref('arithmetic_rules') }}
    where says = 'formula' and model is null and obstacle is null
),

as_printed as (
    select
        statement_id,
        day_id,
        line,
        column_number,
        rule_id,
        printed,
        outcome,
        fits
    from {{ ref('arithmetic_of_rules') }}
    where day_id in (select cells.day_id from cells)
),

own as (
    select
        day_id,
        line,
        map(list(place), list(ours::decimal(38, 13))) as figures
    from cells
    where ours <> printed
    group by day_id, line
),

moved as (
    select distinct
        cells.statement_id,
        cells.day_id,
        cells.line,
        cells.date,
        rules.column_number
    from cells
    inner join rules on cells.statement_id = rules.statement_id and list_contains(rules.conditions, cells.column_number)
    where cells.ours <> cells.printed
),

chosen as (
    select * from ({{ evaluated(candidates) }}) as worked
    where is_met
    qualify rule_id = max(rule_id) over (partition by day_id, line, column_number)
),

trials as (
    select
        statement_id,
        column_number,
        bool_and(fits) as fits
    from as_printed
    group by statement_id, column_number
)

select
    as_printed.* exclude (fits),
    as_printed.fits and as_printed.outcome is not null as is_usable
from as_printed
anti join moved on {{ same('day_id, line, column_number', 'as_printed', 'moved') }}

union all

select
    chosen.statement_id,
    chosen.day_id,
    chosen.line,
    chosen.column_number,
    chosen.rule_id,
    as_printed.printed,
    as_printed.outcome,
    chosen.is_users or coalesce(trials.fits, false) as is_usable
from chosen
left join as_printed on {{ same('day_id, line, column_number', 'chosen', 'as_printed') }}
left join trials on {{ same('statement_id, column_number', 'chosen', 'trials') }}
where not chosen.is_off
