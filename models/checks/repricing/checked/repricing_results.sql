-- One row per row of a statement and rule that our quantities reach, with the rule's result from them.
-- The rules of a row are worked in turn. our_figures gains each result, and our_places has the place of each.
{% set next_rules %}
    (
        select
            turns.* replace (reached.turn as turn),
            reached.is_usable, rules.statement_id, rules.rule_id, rules.place, rules.step_count, rules.decimals,
            list_select(turns.texts, rules.text_places) as text_cells,
            list_transform(rules.places, lambda place: case
                when list_contains(turns.our_places, place) then turns.our_figures[list_position(turns.our_places, place)]
                else turns.numbers[place]
            end) as cells
        from turns
        inner join reached on turns.day_id = reached.day_id and turns.line = reached.line and turns.turn + 1 = reached.turn
        inner join rules on reached.statement_id = rules.statement_id and reached.rule_id = rules.rule_id
    ) as next_rules
{% endset %}

with recursive cells as (
    select * from {{ ref('repricing_our_figures') }}
),

rules as (
    select * from {{ ref('arithmetic_rules') }}
),

reached as (
    select
        cells.month,
        results.statement_id,
        results.day_id,
        results.line,
        results.rule_id,
        results.is_usable and bool_and(cells.ours is not null) as is_usable,
        row_number() over (partition by results.day_id, results.line order by max(reach.depth), results.rule_id)
            as turn,
        bool_or(results.outcome = 'wrong') over (partition by results.day_id, results.line) as is_wrong,
        results.printed,
        results.outcome = 'right' as is_right,
        bool_or(cells.is_own) as is_own,
        bool_or(cells.is_reading) as has_read_quantity,
        bool_and(cells.ours = cells.printed) as has_same_quantities,
        list_sort(list_distinct(flatten(list(cells.inputs)))) as inputs,
        list_sort(list_distinct(flatten(list(cells.quantities)))) as quantities,
        bool_or(cells.grain = 'month') as is_monthly,
        list_sort(list_distinct(flatten(list(cells.inputs) filter (cells.ours is null)))) as unloaded,
        list({
            'number': cells.column_number, 'name': cells.column_name, 'pjm': cells.printed::decimal(33, 13),
            'ours': cells.ours::decimal(33, 13), 'is_same_quantity': false
        }) as operands
    from {{ ref('repricing_reach') }} as reach
    inner join {{ ref('repricing_rules') }} as results
        on reach.day_id = results.day_id and reach.line = results.line and reach.rule_id = results.rule_id
    inner join cells on reach.day_id = cells.day_id and reach.line = cells.line and reach.cell_place = cells.place
    group by
        cells.month, results.statement_id, results.day_id, results.line, results.rule_id, results.is_usable,
        results.outcome, results.printed
),

-- Most rows are right and have our own quantities, so their results are PJM's and need no working.
plain_rows as (
    select
        day_id,
        line
    from reached
    group by day_id, line
    having
        bool_and(coalesce(is_right and has_same_quantities, false))
        and coalesce(min(case when not is_usable then turn end) = max(turn), true)
),

own_rows as (
    select
        cells.day_id,
        cells.line,
        list(cells.place) as places,
        list(cells.ours::decimal(38, 13)) as figures
    from cells
    anti join plain_rows on {{ same('day_id, line', 'cells', 'plain_rows') }}
    group by cells.day_id, cells.line
    having bool_or(cells.is_own)
),

turns as (
    select
        stored.day_id,
        stored.line,
        0::bigint as turn,
        stored.numbers,
        stored.texts,
        own_rows.figures as our_figures,
        own_rows.places as our_places
    from own_rows
    inner join {{ source('store', 'statement_rows') }} as stored
        on own_rows.day_id = stored.day_id and own_rows.line = stored.line

    union all

    select
        day_id,
        line,
        turn,
        numbers,
        texts,
        list_append(our_figures, case when is_usable then result end) as our_figures,
        list_append(our_places, place) as our_places
    from ({{ evaluated(next_rules) }}) as worked
)

select
    reached.* exclude (is_usable, is_wrong, printed, is_right, has_same_quantities, operands),
    rules.place,
    rules.column_number,
    rules.column_name,
    rules.words as formula,
    rules.evidence,
    case
        when not reached.is_own then null
        when turns.turn is not null then turns.our_figures[-1]
        when reached.is_usable then reached.printed
    end as ours,
    list_sort(reached.operands) as operands,
    -- With PJM's own quantities, only digits that it did not print can move a sound row.
    coalesce(reached.has_same_quantities and not reached.is_wrong, false) as is_explained
from reached
inner join rules on reached.statement_id = rules.statement_id and reached.rule_id = rules.rule_id
left join turns on reached.day_id = turns.day_id and reached.line = turns.line and reached.turn = turns.turn
