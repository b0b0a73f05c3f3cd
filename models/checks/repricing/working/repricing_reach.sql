-- One row per row of a statement, rule that applies to it, and quantity cell that the rule rests on, directly or
-- through other rules. `depth` puts a row's rules in an order in which they can be worked.
with recursive applied as (
    select
        results.day_id,
        results.line,
        results.rule_id,
        rules.column_number,
        unnest(list_distinct(list_concat(rules.operands, rules.conditions))) as operand,
        list_contains(rules.operands, operand) as is_in_formula
    from {{ ref('repricing_rules') }} as results
    inner join {{ ref('arithmetic_rules') }} as rules
        on results.statement_id = rules.statement_id and results.rule_id = rules.rule_id
),

reached as (
    select
        day_id,
        line,
        null::integer as rule_id,
        column_number,
        place as cell_place,
        0 as depth
    from {{ ref('repricing_our_figures') }}

    union

    select
        applied.day_id,
        applied.line,
        applied.rule_id,
        applied.column_number,
        reached.cell_place,
        reached.depth + 1 as depth
    from reached
    inner join applied
        on reached.day_id = applied.day_id and reached.line = applied.line and reached.column_number = applied.operand
    -- No rule is in a circle, and this bound keeps it so.
    -- A `when` may name its rule's own column, so it counts only for cells.
    where reached.depth < 100 and (applied.is_in_formula or reached.depth = 0)
)

select
    day_id,
    line,
    rule_id,
    cell_place,
    max(depth) as depth
from reached
where depth > 0
group by day_id, line, rule_id, cell_place
