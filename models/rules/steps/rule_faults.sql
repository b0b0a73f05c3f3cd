-- One row per rule that cannot be applied, with the reason.
with rules as (
    select * from {{ ref('rule_list') }}
),

calculated as (
    select upper(abbreviation) as report_key from {{ ref('report_names') }}
    group by abbreviation
    having bool_and(is_calculated)
),

known as (
    select
        list(distinct quantity order by quantity) filter (is_of_account) as quantities,
        list(distinct quantity order by quantity) filter (is_of_unit) as of_units
    from {{ ref('quantity_sources') }}
)

select
    rules.rule_id,
    case
        when rules.report_key in (select calculated.report_key from calculated)
            then 'report: msrs calculates ' || rules.report || ' in full, so it takes no rule'
        when syntax.problem is not null then syntax.problem
        when names.problem is not null then names.problem
        when words.named_column <> rules.column_number
            then 'formula: it begins with ' || words.named_column || ', and column_number is ' || rules.column_number
        when circles.rule_id is not null
            then 'formula: ' || rules.column_number || ' would depend on itself, in a circle of rules'
        when rules.says = 'line_item' and rules.line_item between 1 and 999
            then 'line_item: found ' || rules.line_item || ', expected 1000 to 2999, or 0 for none'
        when rules.says = 'line_item' and min(rules.line_item) over same_column <> max(rules.line_item) over same_column
            then 'line_item: a column goes to one line, whatever `when` says'
        when
            rules.says = 'quantity' and (rules.area_kind = 'unit' or contains(lower(rules.quantity), 'awarded')) and (
                coalesce(rules.area_kind, '') <> 'unit'
                or not list_has_all(known.of_units, rules.quantities)
                or (len(rules.quantities) > 1 and list_contains(rules.quantities, 'performance_score'))
                or not regexp_full_match(rules.less, '(\[?[0-9]{4}[.][0-9]{2}\]? *(\+|and|less|$) *)+')
            )
            then
                'quantity: found "' || rules.quantity || '", expected one of '
                || list_aggregate(known.of_units, 'string_agg', ', ')
                || ', followed by `of [4000.63]`, and perhaps by `less` and columns of the row'
        when
            rules.says = 'quantity' and not rules.is_off and coalesce(rules.area_kind, '') <> 'unit' and (
                not list_has_all(known.quantities, rules.quantities)
                or (rules.area_kind = 'node' and rules.quantities <> ['reconciled_load'])
                or (rules.less is not null and rules.applies_when is null)
            )
            then
                'quantity: found "' || rules.quantity || '", expected a sum of '
                || list_aggregate(known.quantities, 'string_agg', ', ')
                || ', perhaps followed by `in` and a column of zones, East or West; or a unit''s, with `of [4000.63]`'
    end as fault
from rules
cross join known
left join {{ ref('rule_syntax_faults') }} as syntax on rules.rule_id = syntax.rule_id
left join {{ ref('rule_name_faults') }} as names on rules.rule_id = names.rule_id
left join {{ ref('rule_words') }} as words on rules.rule_id = words.rule_id
left join {{ ref('rule_circles') }} as circles on rules.rule_id = circles.rule_id
window same_column as (partition by rules.report_key, rules.column_number, rules.start_date, rules.says)
qualify fault is not null
