-- One row per dispute and line: what was claimed, how far PJM's amount has moved since, and what is overbilled today.
with disputes as (
    select * from {{ ref('standing_disputes') }}
),

-- A bill has no days, so it counts only for a dispute of its whole month.
today as (
    select
        disputes.event_id,
        amounts.*
    from disputes
    inner join {{ ref('claimable_amounts') }} as amounts
        on
            disputes.customer_id = amounts.customer_id
            and disputes.line_item = amounts.line_item
            and disputes.start_date <= amounts.date
            and disputes.end_date >= amounts.last_date
),

-- A statement of further days is no move of PJM's, and a statement or an input that was undone is no refund.
pairs as (
    select
        coalesce(recorded.event_id, today.event_id) as event_id,
        coalesce(recorded.line_item, today.line_item) as line_item,
        recorded.overbilled as overbilled_then,
        recorded.adjusted as adjusted_then,
        coalesce(today.overbilled, 0 * recorded.overbilled) as overbilled,
        today.adjusted,
        recorded.pjm + coalesce(recorded.adjusted, 0) - today.pjm - coalesce(today.adjusted, 0) as moved,
        recorded.pjm is not null and today.pjm is null as is_gone,
        recorded.overbilled <> 0 and (today.pjm is null or today.unfigured > recorded.unfigured) as is_lost,
        today.unfigured,
        today.unpaid
    from {{ source('store', 'disputed_amounts') }} as recorded
    full join today on {{ same('event_id, line_item, source, date', 'recorded', 'today') }}
),

sums as (
    select
        event_id,
        line_item,
        sum(overbilled_then) + coalesce(sum(adjusted_then), 0) as claimed,
        case when not bool_or(is_gone) then sum(moved) end as recovered,
        case when bool_or(is_lost) is not true then sum(overbilled) + coalesce(sum(adjusted), 0) end as outstanding,
        sum(unfigured) > 0 as is_partial,
        sum(unpaid) > 0 as has_unpaid_awards
    from pairs
    group by event_id, line_item
)

select
    disputes.name,
    disputes.customer_id,
    disputes.customer_code,
    disputes.line_item,
    disputes.start_date,
    disputes.end_date,
    sums.claimed::decimal(22, 2) as claimed,
    sums.recovered::decimal(22, 2) as recovered,
    sums.outstanding::decimal(22, 2) as outstanding,
    case
        when sums.has_unpaid_awards then case when disputes.is_accepted then 'accepted' else 'open' end
        -- Nothing claimed and nothing found settles nothing while amounts wait for an input.
        when sums.outstanding = 0 and (sums.claimed <> 0 or not sums.is_partial) then 'settled'
        when sums.outstanding < 0 and sums.claimed > 0 then 'settled'
        when disputes.is_accepted then 'accepted'
        else 'open'
    end as status,
    disputes.note,
    coalesce(deadlines.deadline, (last_day(disputes.start_date) + interval 2 year)::date) as deadline
from disputes
left join sums on {{ same('event_id, line_item', 'disputes', 'sums') }}
left join {{ ref('claim_deadlines') }} as deadlines
    on disputes.customer_id = deadlines.customer_id and {{ month_of('disputes.start_date') }} = deadlines.month
