-- The rows of disputable_amounts that are wrong and that nobody has dealt with. An open dispute covers whatever is on
-- its days, and an acceptance no more than was overbilled when it was given.
with covers as (
    select
        disputes.*,
        recorded.source,
        recorded.date,
        coalesce(recorded.overbilled, 0) as accepted
    from {{ ref('standing_disputes') }} as disputes
    left join {{ source('store', 'disputed_amounts') }} as recorded
        on
            disputes.is_accepted
            and disputes.last_event_id = recorded.event_id
            and disputes.line_item = recorded.line_item
)

select amounts.* from {{ ref('disputable_amounts') }} as amounts
anti join covers
    on
        {{ same('customer_id, line_item', 'amounts', 'covers') }}
        and amounts.date >= covers.start_date
        and amounts.last_date <= covers.end_date
        and (
            not covers.is_accepted
            or (
                {{ same('source, date', 'amounts', 'covers') }}
                and coalesce(amounts.overbilled, 0) between least(covers.accepted, 0) and greatest(covers.accepted, 0)
            )
        )
where amounts.overbilled <> 0 or amounts.unpaid > 0
