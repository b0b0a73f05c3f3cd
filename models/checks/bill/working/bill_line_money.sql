-- One row per line of each month's bill, and per line item that a statement or a report of ours has and it lacks:
-- what was billed, what the statements add up to, our figure, and which of them agree.
with lines as (
    select
        support.*,
        case
            when units.unpaid > 0 then null
            when units.is_whole
                then
                    support.supported
                    - {{ owed_by_account('units.moved + coalesce(figures.excess, 0)', 'support.line_item') }}
            else coalesce(support.restated_by, figures.ours)
        end as our_sum,
        figures.is_repriced or units.is_whole is true as is_repriced,
        figures.has_every_day,
        figures.has_gap,
        coalesce(figures.inputs, []) as inputs,
        coalesce(figures.findings, 0) as findings,
        coalesce(figures.excess, 0) + coalesce(units.found, 0) as excess,
        coalesce(units.differing + units.unpaid, 0) as unit_findings,
        units.unpaid,
        units.still_unpaid,
        units.still_found,
        units.not_worked_out,
        units.mismatch,
        case when units.is_whole then support.supported - units.repriced_amount end as taken_from_pjm,
        figures.rests_on_reading,
        figures.wrong_rows,
        figures.differing_rows,
        figures.first_unknown,
        figures.last_unknown,
        figures.first_finding,
        figures.last_finding,
        case when support.source_month is null then days.days end as days,
        {{ agree('support.billed', 'support.supported', 'support.amounts') }} as is_supported,
        case when units.is_whole then support.amounts else coalesce(support.restated_amounts, figures.amounts) end
            as our_amounts,
        {{ agree('support.billed', 'our_sum', 'our_amounts', 'coalesce(figures.slack, 0) + coalesce(units.slack, 0)') }}
            as is_ours,
        covered.arithmetic as covered_arithmetic,
        covered.only_summed,
        covered.misfits,
        doubted.doubts,
        later.* exclude (customer_id, month, line_item),
        len(support.downloads) > 0 or coalesce(support.doubt, support.bill_doubt) is not null as lacks_proof
    from {{ ref('bill_line_support') }} as support
    left join {{ ref('bill_line_figures') }} as figures
        on
            support.customer_id = figures.customer_id
            and support.month = figures.month
            and support.line_item = figures.line_item
            and support.source_month is not distinct from figures.source_month
    left join {{ ref('bill_line_units') }} as units
        on {{ same('customer_id, month, line_item', 'support', 'units') }} and support.source_month is null
    left join {{ ref('bill_line_days') }} as days
        on support.bill_id = days.bill_id and support.line_item = days.line_item
    left join {{ ref('bill_line_arithmetic') }} as covered
        on
            support.customer_id = covered.customer_id
            and support.month = covered.month
            and support.line_item = covered.line_item
            and support.source_month is not distinct from covered.source_month
    left join {{ ref('bill_line_doubts') }} as doubted
        on {{ same('customer_id, month, line_item', 'support', 'doubted') }} and support.source_month is null
    left join {{ ref('bill_line_adjustments') }} as later
        on
            support.customer_id = later.customer_id
            and support.month = later.month
            and support.line_item = later.line_item
            and support.source_month is null
)

-- A figure of ours that disagrees counts only if it is of the whole line. A repriced one is as whole as PJM's rows,
-- and only they show how far a month-to-date bill has settled the line.
select
    *,
    case
        when is_ours then our_sum
        when bill_doubt is not null then null
        when is_repriced and is_supported then our_sum
        when (is_repriced or kind = 'month_to_date') and lacks_proof then null
        when is_repriced or has_every_day or restated_by is not null then our_sum
    end as comparable_sum,
    -- While an input is in doubt, our own figure may agree with the bill, but proves nothing against it.
    doubts is not null
    and ((comparable_sum is not null and not is_ours) or differing_rows > 0) is true as is_in_doubt,
    case when not is_in_doubt then comparable_sum end as ours,
    coalesce(is_supported or not lacks_proof, false) and supported is not null as has_proof
from lines
