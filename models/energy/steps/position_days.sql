-- One row per series of positions and day. Bit n of hours_present is the hour that starts n hours after midnight UTC
-- of that date.
select
    customer_id,
    date,
    market,
    pnode_id,
    kind,
    bit_or(1::bigint << date_diff('hour', date::timestamp, interval_start_utc)) as hours_present,
    date_trunc('hour', min(interval_start_utc)) as first_hour,
    date_trunc('hour', max(interval_start_utc)) as last_hour,
    bool_or(mw <> 0) as has_energy,
    bool_or(mw <> 0 and interval_minutes = 60) and min(interval_minutes) = 60 as has_only_hourly_energy
from {{ ref('stg_positions') }}
group by customer_id, date, market, pnode_id, kind
