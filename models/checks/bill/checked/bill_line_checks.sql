-- One row per line of each month's bill, and per line item that a statement or a report of ours has and it lacks.
with lines as (
    select
        support.*,
        coalesce(support.restated_by, figures.ours) as our_sum,
        figures.is_repriced,
        figures.has_every_day,
        figures.has_gap,
        coalesce(figures.inputs, []) as inputs,
        coalesce(figures.findings, 0) as findings,
        coalesce(figures.excess, 0) as excess,
        figures.rests_on_reading,
        figures.wrong_rows,
        figures.differing_rows,
        figures.first_unknown,
        figures.last_unknown,
        figures.first_finding,
        figures.last_finding,
        case when support.source_month is null then days.days end as days,
        {{ agree('support.billed', 'support.supported', 'support.amounts') }} as is_supported,
        coalesce(support.restated_amounts, figures.amounts) as our_amounts,
        {{ agree('support.billed', 'our_sum', 'our_amounts', 'coalesce(figures.slack, 0)') }} as is_ours,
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
),

-- A figure of ours that disagrees counts only if it is of the whole line. A repriced one is as whole as PJM's rows,
-- and only they show how far a month-to-date bill has settled the line.
figures as (
    select
        *,
        case
            when is_ours then our_sum
            when bill_doubt is not null then null
            when (is_repriced or kind = 'month_to_date') and lacks_proof then null
            when is_repriced or has_every_day or restated_by is not null then our_sum
        end as comparable_sum,
        -- While an input is in doubt, our own figure may agree with the bill, but proves nothing against it.
        doubts is not null
        and ((comparable_sum is not null and not is_ours) or differing_rows > 0) is true as is_in_doubt,
        case when not is_in_doubt then comparable_sum end as ours,
        coalesce(is_supported or not lacks_proof, false) and supported is not null as has_proof
    from lines
),

as_billed as (
    select
        *,
        case
            when not has_proof and comparable_sum is null then 'unchecked'
            when has_proof and not is_supported and is_later then 'restated'
            when (has_proof and not is_supported) or (ours is not null and not is_ours) then 'differs'
            when case when is_in_doubt then wrong_rows else findings end > 0 and (has_proof or doubt is null)
                then 'differs'
            when is_in_doubt then 'doubtful'
            when ours is not null and not is_repriced and restated_by is null then 'recalculated'
            when misfits is not null then 'doubtful'
            when ours is not null and is_repriced then 'repriced'
            else 'supported'
        end as status_as_billed,
        status_as_billed in ('differs', 'restated') as differed,
        case
            when status_as_billed in ('unchecked', 'doubtful') then null
            when status_as_billed = 'restated' then {{ owed_by_account('billed - supported', 'line_item') }}
            when ours is not null then {{ owed_by_account('billed - ours', 'line_item') }}
            when not has_proof then excess
            else {{ owed_by_account('billed - supported', 'line_item') }} + excess
        end::decimal(22, 2) as overbilled_as_billed
    from figures
),

-- An adjustment counts at what it should have been. What it falls short of that is on its own line.
statuses as (
    select
        *,
        overbilled_as_billed
        + case when differed then coalesce({{ owed_by_account('adjusted_as_ours', 'line_item') }}, 0) else 0 end
            as overbilled,
        case
            when differed and adjusted is not null and {{ agree('overbilled', 0, 'greatest(amounts, our_amounts)') }}
                then 'settled'
            else status_as_billed
        end as status
    from as_billed
),

reasons as (
    select
        *,
        case when not has_proof and status in ('unchecked', 'differs') then downloads else [] end as to_download,
        case when comparable_sum is null then inputs else [] end as to_load,
        nullif(concat_ws(
            ' ',
            case
                when status = 'settled' then null
                when status = 'restated' and adjusted is null
                    then
                        'PJM has restated its statements since this bill. Expect an adjustment of '
                        || (supported - billed)::decimal(22, 2) || '.'
                when has_proof and not is_supported
                    then
                        case
                            when is_change then 'That month''s statements moved by ' else 'The statements add up to '
                        end
                        || supported::decimal(22, 2)
                        || case when is_reading then ', by msrs''s reading of which line they go to' else '' end || '.'
                        || coalesce(' The month-to-date bill differs from them on ' || days || '.', '')
                when is_change and is_supported
                    then 'BLIAdj does not have it, but that month''s statements moved by as much.'
            end,
            case
                when status <> 'differs' or is_ours or is_change then null
                when restated_by is not null then 'That month''s statements moved by ' || ours::decimal(22, 2) || '.'
                when ours <> 0 and {{ agree('billed', '-ours', 'our_amounts') }}
                    then 'Our figure is ' || ours::decimal(22, 2) || ': the same with the other sign.'
                else 'Our figure is ' || ours::decimal(22, 2) || '.'
            end,
            case
                when is_in_doubt and status not in ('unchecked', 'settled')
                    then concat(
                        'The bill has ' || billed::decimal(22, 2) || ', and our figure is '
                        || comparable_sum::decimal(22, 2) || '. ',
                        'Ours may be wrong, so nothing is claimed by it. ', doubts
                    )
            end,
            case
                when status = 'doubtful' and not is_in_doubt
                    then
                        misfits || ' Either PJM or that rule is wrong. Hold it against PJM''s format document, and '
                        || 'load it in `rules` to confirm it, or load the right one.'
            end,
            case
                when differed
                    then
                        'It was overbilled by ' || overbilled_as_billed || ', and the bill for ' || bill_months
                        || ' adjusted it by ' || adjusted::decimal(22, 2)
                        || case
                            when {{ agree('adjusted', 'adjusted_as_ours', 'amounts') }} then '.'
                            else '. What that lacks is on the adjustment''s line.'
                        end
            end,
            nullif(concat_ws(
                ' and ',
                {{ counted_if_any('wrong_rows', 'row fails its arithmetic', 'rows fail their arithmetic') }},
                {{ counted_if_any('differing_rows', 'row differs from ours', 'rows differ from ours') }}
            ), '')
            || case when rests_on_reading then ' by msrs''s reading' else '' end
            || ', on ' || first_finding || coalesce(' to ' || nullif(last_finding, first_finding), '') || '.',
            case when not has_proof then bill_doubt end,
            case when not has_proof then doubt end,
            case when status = 'unchecked' and not lacks_proof then 'No statement supports this line.' end,
            case
                when comparable_sum is null and our_sum is not null and not is_repriced and not has_every_day
                    then 'Our inputs cover only some of the days. A row of 0 says that a day had nothing.'
            end,
            case when has_gap and len(inputs) = 0 then 'Our own figure has a gap: `msrs gaps` says what to load.' end,
            case
                when adjusted is null
                    then
                        'A later version is loaded: expect an adjustment of ' || expected_adjustment::decimal(22, 2)
                        || '.'
            end
        ), '') as reason
    from statuses
)

select
    customer_code,
    month,
    line_item,
    name,
    source_month,
    billed::decimal(22, 2) as billed,
    supported::decimal(22, 2) as supported,
    ours::decimal(22, 2) as ours,
    overbilled::decimal(22, 2) as overbilled,
    findings,
    status,
    nullif(concat_ws(
        ' ',
        reason,
        'Download ' || list_aggregate(to_download, 'string_agg', '; ') || '.',
        'For our own figure, load ' || list_aggregate(to_load, 'string_agg', ', ')
        || ' for ' || first_unknown || ' to ' || last_unknown || '.'
    ), '') as detail,
    customer_id,
    is_preliminary,
    kind,
    last_day,
    case when ours is not null then 'all' else coalesce(covered_arithmetic, 'none') end as arithmetic,
    case when differed then adjusted end::decimal(22, 2) as adjusted,
    {{ owed_by_account('billed', 'line_item') }}::decimal(22, 2) as net_amount,
    case
        when status = 'supported' and ours is null then least(abs(billed), abs(coalesce(only_summed, billed)))
    end::decimal(22, 2) as only_summed,
    status in ('differs', 'restated', 'doubtful') as needs_attention,
    differed,
    is_in_doubt,
    case when is_in_doubt then billed - comparable_sum end::decimal(22, 2) as doubted_excess,
    greatest(amounts, our_amounts) as rounded_amounts,
    overbilled_as_billed,
    billed = 0 and coalesce(supported, 0) = 0 and coalesce(comparable_sum, 0) = 0 and findings = 0
    and expected_adjustment is null as is_empty,
    has_proof,
    has_proof and not is_supported as is_disproved,
    reason,
    to_download,
    to_load,
    first_unknown,
    last_unknown,
    expected_adjustment
from reasons
