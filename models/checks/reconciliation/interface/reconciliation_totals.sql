-- One row per account and line item with an amount that a statement covers.
-- An amount that is not calculated is counted, and is in neither side's sum.
with amounts as (
    select
        *,
        outcome <> 'not_calculated' as is_calculated,
        pjm <> 0 or ours <> 0 or is_exception as has_amount
    from {{ ref('reconciliation_rows') }}
    where outcome is not null and only_names_the_unit is not true
)

select
    customer_code,
    line_item,
    bool_or(has_amount and is_calculated) as has_calculated_amount,
    -- Matches of 0 beside amounts that are not calculated are no total.
    case when has_calculated_amount then sum(case when is_calculated then coalesce(pjm, 0) end) end as pjm,
    case when has_calculated_amount then sum(case when is_calculated then ours_counted end) end as ours,
    case when has_calculated_amount then sum(difference) end as difference,
    case when has_calculated_amount then sum(overbilled) end as overbilled,
    count(case when is_exception and is_calculated then 1 end) as exceptions,
    count(case when not is_calculated then 1 end) as not_calculated
from amounts
group by customer_code, line_item
having bool_or(has_amount)
