-- One row per line of each month's bill, and per line item that a statement or a report of ours has and it lacks.
with lines as (
    select
        support.*,
        figures.ours as our_sum,
        figures.is_repriced,
        figures.has_every_day,
        coalesce(figures.inputs, []) as inputs,
        coalesce(figures.findings, 0) as findings,
        figures.rests_on_reading,
        figures.wrong_rows,
        figures.differing_rows,
        figures.first_unknown,
        figures.last_unknown,
        figures.first_finding,
        figures.last_finding,
        case when support.source_month is null then days.days end as days,
        {{ agree('support.billed', 'support.supported', 'support.amounts') }} as is_supported,
        {{ agree('support.billed', 'figures.ours', 'figures.amounts', 'figures.slack') }} as is_ours,
        len(support.downloads) > 0 or coalesce(support.doubt, support.bill_doubt) is not null as is_doubtful
    from {{ ref('bill_line_support') }} as support
    left join {{ ref('bill_line_figures') }} as figures
        on
            support.customer_id = figures.customer_id
            and support.month = figures.month
            and support.line_item = figures.line_item
            and support.source_month is not distinct from figures.source_month
    left join {{ ref('bill_line_days') }} as days on support.bill_id = days.bill_id and support.line_item = days.line_item
),

-- A figure of ours that disagrees counts only if it is of the whole line. A repriced one is as whole as PJM's rows,
-- and only they show how far a month-to-date bill has settled the line.
figures as (
    select
        *,
        case
            when is_ours then our_sum
            when bill_doubt is not null then null
            when (is_repriced or is_preliminary) and is_doubtful then null
            when is_repriced or has_every_day then our_sum
        end as ours,
        coalesce(is_supported or not is_doubtful, false) and supported is not null as has_proof
    from lines
),

statuses as (
    select
        *,
        case
            when not has_proof and ours is null then 'unchecked'
            when has_proof and not is_supported and is_later then 'restated'
            when (has_proof and not is_supported) or (ours is not null and not is_ours) then 'differs'
            when findings > 0 and (has_proof or doubt is null) then 'differs'
            when ours is null then 'supported'
            when is_repriced then 'repriced'
            else 'recalculated'
        end as status
    from figures
),

reasons as (
    select
        *,
        case when not has_proof and status in ('unchecked', 'differs') then downloads else [] end as to_download,
        case when ours is null then inputs else [] end as to_load,
        nullif(concat_ws(
            ' ',
            case
                when status = 'restated'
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
            case when status = 'differs' and not is_ours then 'Our figure is ' || ours::decimal(22, 2) || '.' end,
            nullif(concat_ws(
                ' and ',
                {{ counted_if_any('wrong_rows', 'row fails its arithmetic', 'rows fail their arithmetic') }},
                {{ counted_if_any('differing_rows', 'row differs from ours', 'rows differ from ours') }}
            ), '')
            || case when rests_on_reading then ' by msrs''s reading' else '' end
            || ', on ' || first_finding || coalesce(' to ' || nullif(last_finding, first_finding), '') || '.',
            case when not has_proof then bill_doubt end,
            case when not has_proof then doubt end,
            case when status = 'unchecked' and not is_doubtful then 'No statement supports this line.' end,
            case
                when ours is null and our_sum is not null and not is_repriced and not has_every_day
                    then 'Our inputs cover only some of the days.'
            end,
            'A later version is loaded: expect an adjustment of ' || expected_adjustment::decimal(22, 2) || '.'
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
    case
        when status = 'restated' then {{ owed_by_account('billed - supported', 'line_item') }}
        when status <> 'unchecked' then {{ owed_by_account('billed - coalesce(ours, supported)', 'line_item') }}
    end::decimal(22, 2) as overbilled,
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
    status in ('differs', 'restated') as needs_attention,
    billed = 0 and coalesce(supported, 0) = 0 and coalesce(ours, 0) = 0 and findings = 0 and expected_adjustment is null
        as is_empty,
    has_proof,
    has_proof and not is_supported as is_disproved,
    reason,
    to_download,
    to_load,
    first_unknown,
    last_unknown,
    expected_adjustment
from reasons
