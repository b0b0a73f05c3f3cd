-- The rows of bill_line_money, each with its status and what it overbills.
with as_billed as (
    select
        *,
        case
            -- A unit's own report shows a difference even without the summary.
            when not has_proof and unit_findings > 0 and coalesce(doubt, bill_doubt) is null then 'differs'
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
    from {{ ref('bill_line_money') }}
)

-- An adjustment counts at what it should have been. What it falls short of that is on its own line.
select
    *,
    case when differed then coalesce({{ owed_by_account('adjusted_as_ours', 'line_item') }}, 0) else 0 end
        as given_back,
    case
        when coalesce(unpaid, 0) = 0 or adjusted is null then overbilled_as_billed + given_back
        -- What an unpaid award was worth is not known, so its payment is never too much.
        when still_unpaid > 0 then greatest(overbilled_as_billed + given_back, least(overbilled_as_billed, 0))
        else coalesce(still_found, 0)
    end as overbilled,
    case
        when
            differed and adjusted is not null and coalesce(still_unpaid, 0) = 0
            and {{ agree('overbilled', 0, 'greatest(amounts, our_amounts)') }}
            then 'settled'
        else status_as_billed
    end as status
from as_billed
