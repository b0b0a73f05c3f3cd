-- One row per series of physical positions and day. Bit n of hours_present is the hour that starts n hours
-- after midnight UTC of that date.
select
    customer_id,
    date,
    market,
    pnode_id,
    kind,
    bit_or(1::bigint << date_diff('hour', date::timestamp, interval_start_utc)) as hours_present,
    date_trunc('hour', min(interval_start_utc)) as first_hour,
    date_trunc('hour', max(interval_start_utc)) as last_hour
from {{ ref('stg_positions') }}
where not is_virtual and {{ in_months_of_scope('date') }}
group by customer_id, date, market, pnode_id, kind
