-- The rows of bill_line_statuses, each with why it has its status, and what to download or load for it.
with lines as (
    select
        statuses.*,
        names.unit_names,
        -- A unit whose revenue requirement is all that the bill lacks.
        required.unit_names[list_position(required.amounts, statuses.ours - statuses.billed)] as left_out
    from {{ ref('bill_line_statuses') }} as statuses
    left join {{ ref('bill_line_unit_names') }} as names
        on {{ same('customer_id, month, line_item', 'statuses', 'names') }} and statuses.source_month is null
    left join {{ ref('bill_revenue_requirements') }} as required
        on {{ same('customer_id, month, line_item', 'statuses', 'required') }} and statuses.source_month is null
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
                        || case when is_reading then ', on the assumption that they go to this line' else '' end || '.'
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
                        case
                            when unpaid > 0 then 'It left out an award'
                            else 'It was overbilled by ' || overbilled_as_billed
                        end
                        || ', and the bill for ' || bill_months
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
            || case when rests_on_reading then ' by a rule that msrs assumes' else '' end
            || ', on ' || first_finding || coalesce(' to ' || nullif(last_finding, first_finding), '') || '.',
            case
                when status = 'differs' then 'It is about ' || unit_names || '.'
                when status <> 'settled' then 'PJM''s report by unit differs from ours for ' || unit_names || '.'
            end,
            case when status = 'differs' then 'It lacks as much as ' || left_out || ' should get.' end,
            case
                when adjusted is null or still_unpaid > 0
                    then
                        'PJM has no row for ' || {{ counted_if_any('unpaid', 'hour of an award', 'hours of awards') }}
                        || ', so more is owed than this shows.'
            end,
            not_worked_out || ' is not checked, since no row of PJM''s shows that our formula for it fits.',
            case
                when ours is not null and not {{ agree('taken_from_pjm', 0, 'amounts') }}
                    then 'Of our figure, ' || taken_from_pjm::decimal(22, 2) || ' is PJM''s own: no award gives it.'
            end,
            mismatch,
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
    from lines
)

select
    *,
    nullif(concat_ws(
        ' ',
        reason,
        'Download ' || list_aggregate(to_download, 'string_agg', '; ') || '.',
        'For our own figure, load ' || list_aggregate(to_load, 'string_agg', ', ')
        || ' for ' || first_unknown || ' to ' || last_unknown || '.'
    ), '') as detail
from reasons
