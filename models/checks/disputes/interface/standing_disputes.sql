-- One row per dispute that is not undone, and line of it. Its event is the one that first recorded it.
select
    min(disputes.event_id) as event_id,
    max(disputes.event_id) as last_event_id,
    disputes.name,
    disputes.customer_id,
    disputes.customer_code,
    disputes.line_item,
    disputes.start_date,
    disputes.end_date,
    bool_or(disputes.is_accepted) as is_accepted,
    arg_max(disputes.note, disputes.event_id) as note
from {{ source('store', 'disputes') }} as disputes
inner join {{ source('store', 'events') }} as events on disputes.event_id = events.event_id
where events.undone_by is null
group by
    disputes.name, disputes.customer_id, disputes.customer_code, disputes.line_item, disputes.start_date,
    disputes.end_date
