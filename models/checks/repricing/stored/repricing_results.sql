-- One row per row of a statement and rule that our quantities reach, with the rule's result from them.
-- The rules of a row are worked in order. `numbers` gains each figure of ours, and our_places has its place.
{% set cell = 'numbers[coalesce(width + list_position(our_places, AT), AT)]' %}

with recursive cells as (
    select * from {{ ref('repricing_our_figures') }}
),

applied as (
    select * from {{ ref('arithmetic_rules') }}
),

reached as (
    select
        cells.month,
        results.statement_id,
        results.day_id,
        results.line,
        results.rule_id,
        applied.place,
        applied.evidence,
        results.fits and results.outcome is not null as is_usable,
        row_number() over (partition by results.day_id, results.line order by results.rule_id) as turn,
        bool_or(results.outcome = 'wrong') over (partition by results.day_id, results.line) as is_wrong,
        bool_or(cells.is_own) as is_own,
        bool_or(cells.is_reading) as has_read_quantity,
        bool_and(cells.ours = cells.printed) as has_same_quantities,
        list_distinct(flatten(list(cells.inputs) filter (cells.ours is null))) as unloaded,
        list({
            'number': cells.column_number, 'name': cells.column_name, 'pjm': cells.printed::decimal(33, 13),
            'ours': cells.ours::decimal(33, 13), 'is_same_quantity': false
        }) as operands
    from {{ ref('arithmetic_of_rules') }} as results
    inner join applied on results.statement_id = applied.statement_id and results.rule_id = applied.rule_id
    inner join cells on results.day_id = cells.day_id and results.line = cells.line
    where list_contains(applied.rests_on, cells.column_number)
    group by
        results.statement_id, results.day_id, results.line, results.rule_id, applied.place, applied.evidence,
        results.fits, results.outcome, cells.month
),

our_figures as (
    select
        day_id,
        line,
        list(place) as places,
        list(ours::decimal(38, 13)) as figures
    from cells
    group by day_id, line
    having bool_or(is_own)
),

turns as (
    select
        stored.day_id,
        stored.line,
        0::bigint as turn,
        len(stored.numbers) as width,
        stored.numbers || our_figures.figures as numbers,
        our_figures.places as our_places
    from our_figures
    inner join {{ source('store', 'statement_rows') }} as stored
        on our_figures.day_id = stored.day_id and our_figures.line = stored.line

    union all

    select
        day_id,
        line,
        turn,
        width,
        list_append(numbers, case when is_usable then result end::decimal(38, 13)) as numbers,
        list_append(our_places, place) as our_places
    from ({{ apply_rule('(
        select applied.*, reached.turn, reached.is_usable, turns.* exclude (turn)
        from turns
        inner join reached on turns.day_id = reached.day_id and turns.line = reached.line and turns.turn + 1 = reached.turn
        inner join applied on reached.statement_id = applied.statement_id and reached.rule_id = applied.rule_id
    ) as next_rules', cell) }}) as worked
)

select
    reached.* exclude (turn, is_usable, is_wrong, has_same_quantities, operands),
    case when reached.is_own then turns.numbers[-1] end as ours,
    list_sort(reached.operands) as operands,
    -- With PJM's own quantities, only digits that it did not print can move a sound row.
    coalesce(reached.has_same_quantities and not reached.is_wrong, false) as is_explained
from reached
left join turns on reached.day_id = turns.day_id and reached.line = turns.line and reached.turn = turns.turn
