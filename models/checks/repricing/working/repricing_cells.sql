-- One row per cell in which a compared or billed statement prints one of the member's quantities.
with inputs as (
    select
        quantity,
        arg_min(input, position) as input
    from {{ ref('quantity_sources') }}
    group by quantity
),

rules as (
    select
        rules.*,
        case when rules.evidence = 'reading' then rules.quantities[-1] end as read_quantity,
        (
            select
                list(distinct inputs.input order by inputs.input) || case
                    when rules.area_kind in ('zone', 'region') and bool_or(inputs.input in ('positions', 'final_loads'))
                        then ['nodes']
                    else []
                end
            from inputs
            where list_contains(rules.quantities, inputs.quantity)
        ) as inputs
    from {{ ref('arithmetic_rules') }} as rules
    inner join {{ source('store', 'statements') }} as statements on rules.statement_id = statements.statement_id
    left join {{ ref('known_reports') }} as known on statements.title = known.title
    where
        rules.says = 'quantity'
        and rules.obstacle is null
        -- Without its day or hour, a row would take the quantity of a longer time.
        and (rules.grain = 'interval' or coalesce(
            list_has_all(statements.column_numbers, list_intersect(known.column_numbers, ['4000.04', '4000.05'])), true
        ))
),

days as (
    select * from {{ ref('statement_coverage') }}
    -- A closed version has frozen no quantities.
    where ({{ is_compared() }} or is_billed) and {{ compared_version() }} = 'latest'
),

rule_rows as (
    select
        rules.statement_id,
        rules.rule_id,
        rules.step_count,
        rules.decimals,
        rules.place,
        days.bill_month as month,
        days.day_id,
        days.customer_id,
        days.date,
        stored.line,
        stored.hour_start,
        stored.numbers[rules.place] as printed,
        list_sum(list_select(stored.numbers, rules.less_places)) as less_in_row,
        coalesce(upper(stored.texts[rules.area_at]), rules.region, 'all') as area,
        list_select(stored.numbers, rules.places) as cells,
        list_select(stored.texts, rules.text_places) as text_cells
    from days
    inner join rules on days.statement_id = rules.statement_id and days.date between rules.first_day and rules.last_day
    inner join {{ source('store', 'statement_rows') }} as stored on days.day_id = stored.day_id
),

worked as (
    {{ evaluated('rule_rows') }}
),

deductions as (
    select
        worked.day_id,
        worked.rule_id,
        max(worked.printed) as taken_off
    from worked
    inner join rules on worked.statement_id = rules.statement_id and worked.rule_id = rules.rule_id
    where lower(worked.text_cells[1]) = rules.less
    group by worked.day_id, worked.rule_id
),

strongest as (
    select * from worked
    where is_met
    qualify rule_id = max(rule_id) over (partition by day_id, line, place)
)

select
    strongest.* exclude (rule_id, step_count, cells, text_cells, doubt, is_met, result, less_in_row),
    rules.grain,
    rules.column_number,
    rules.column_name,
    rules.quantity as formula,
    rules.quantities,
    rules.read_quantity,
    rules.inputs,
    rules.area_kind,
    coalesce(deductions.taken_off, strongest.less_in_row, 0) as taken_off
from strongest
inner join rules on strongest.statement_id = rules.statement_id and strongest.rule_id = rules.rule_id
left join deductions on strongest.day_id = deductions.day_id and strongest.rule_id = deductions.rule_id
where not rules.is_off
-- The load of an hour and place cannot be told apart between several rows of it.
qualify
    not list_contains(rules.quantities, 'reconciled_load')
    or count(*) over (partition by strongest.day_id, strongest.hour_start, strongest.area, strongest.place) = 1
