-- One row per dispute: what was claimed, how far PJM's own amount has moved since, and what is overbilled today.
with disputes as (
    select * from {{ ref('standing_disputes') }}
),

today as (
    select
        disputes.event_id,
        amounts.*
    from disputes
    inner join {{ ref('disputable_amounts') }} as amounts
        on
            disputes.customer_id = amounts.customer_id
            and disputes.line_item = amounts.line_item
            and amounts.date between disputes.start_date and disputes.end_date
),

-- A statement of further days is no move of PJM's, and a statement or an input that was undone is no refund.
sums as (
    select
        coalesce(recorded.event_id, today.event_id) as event_id,
        sum(recorded.overbilled) as claimed,
        case
            when not bool_or(recorded.pjm is not null and today.pjm is null) then sum(recorded.pjm - today.pjm)
        end as recovered,
        case
            when not bool_or(
                coalesce(recorded.overbilled, 0) <> 0
                and (today.overbilled is null or today.not_calculated > recorded.not_calculated)
            ) then sum(today.overbilled)
        end as outstanding,
        coalesce(sum(today.not_calculated), 0) > 0 as is_partial
    from {{ source('store', 'disputed_amounts') }} as recorded
    full join today
        on recorded.event_id = today.event_id and recorded.source = today.source and recorded.date = today.date
    group by coalesce(recorded.event_id, today.event_id)
)

select
    disputes.name,
    disputes.customer_code,
    disputes.line_item,
    disputes.start_date,
    disputes.end_date,
    sums.claimed::decimal(22, 2) as claimed,
    sums.recovered::decimal(22, 2) as recovered,
    sums.outstanding::decimal(22, 2) as outstanding,
    case
        -- Nothing claimed and nothing found settles nothing while amounts wait for an input.
        when sums.outstanding = 0 and (sums.claimed <> 0 or not sums.is_partial) then 'settled'
        when sums.outstanding < 0 and sums.claimed > 0 then 'settled'
        when disputes.is_accepted then 'accepted'
        else 'open'
    end as status,
    disputes.note
from disputes
left join sums on disputes.event_id = sums.event_id
