-- One row per line of a bill with amounts of statements under it: how far rules or our figures cover those, and the
-- rules that fail their trial on them.
with results as (
    select
        results.day_id,
        results.line,
        results.column_number,
        results.printed,
        results.expected,
        results.outcome,
        results.fits,
        results.figures,
        rules.words as rule
    from {{ ref('arithmetic_of_rules') }} as results
    inner join {{ ref('arithmetic_rules') }} as rules
        on results.statement_id = rules.statement_id and results.rule_id = rules.rule_id

    union all by name

    select
        day_id,
        line,
        column_number,
        printed,
        expected,
        outcome,
        fits,
        figures,
        split_part(problem, ' should be ', 2) as rule
    from {{ ref('arithmetic_of_reports') }}
    where rule_id is not null
),

figured as (
    select distinct
        day_id,
        line,
        column_number
    from {{ ref('bill_comparisons') }}
    where ours is not null
),

amounts as (
    select
        amounts.*,
        results.* exclude (day_id, line, column_number),
        coalesce(results.fits and results.outcome is not null, false) or figured.line is not null as is_covered,
        not results.fits and results.figures > 0 as is_misfit
    from {{ ref('bill_line_rows') }} as amounts
    left join results
        on
            amounts.day_id = results.day_id
            and amounts.line = results.line
            and amounts.column_number = results.column_number
    left join figured
        on
            amounts.day_id = figured.day_id
            and amounts.line = figured.line
            and amounts.column_number = figured.column_number
    where amounts.is_billed and (amounts.stands_for is null or amounts.is_unit_part)
),

columns as (
    select
        customer_id,
        month,
        line_item,
        source_month,
        count(case when stands_for is null then 1 end) as amounts,
        count(case when stands_for is null and is_covered then 1 end) as covered,
        sum(case when stands_for is null and not is_covered then amount else 0 end) as only_summed,
        report || ' ' || column_number || ' adds up to ' || {{ cents('sum(printed) filter (is_misfit)') }}
        || ', and msrs''s rule, ' || min(rule) filter (is_misfit) || ', gives '
        || {{ cents('sum(expected) filter (is_misfit)') }} || '.' as misfit
    from amounts
    group by customer_id, month, line_item, source_month, report, column_number
)

select
    customer_id,
    month,
    line_item,
    source_month,
    case when sum(covered) = 0 then 'none' when sum(covered) < sum(amounts) then 'some' else 'all' end as arithmetic,
    sum(only_summed) as only_summed,
    string_agg(misfit, ' ' order by misfit) as misfits
from columns
group by customer_id, month, line_item, source_month
