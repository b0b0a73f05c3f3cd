-- One row per position and hour of deals, and two per transaction row, which withdraws at its sink and injects at
-- its source.
with legs as (
    select
        *,
        unnest(['sink', 'source']) as leg
    from {{ ref('stg_energy_transactions') }}
    where customer_id is not null
)

select
    customer_id,
    date,
    market,
    interval_start_utc,
    interval_minutes,
    pnode_id,
    kind,
    null::varchar as transaction_id,
    is_virtual,
    false as is_deal,
    mw
from {{ ref('stg_positions') }}

union all

select
    customer_id,
    date,
    market,
    interval_start_utc,
    60 as interval_minutes,
    pnode_id,
    kind,
    null::varchar as transaction_id,
    false as is_virtual,
    true as is_deal,
    mw
from {{ ref('deal_positions') }}

union all

select
    customer_id,
    date,
    market,
    interval_start_utc,
    interval_minutes,
    case when leg = 'sink' then sink_pnode_id else source_pnode_id end as pnode_id,
    leg as kind,
    transaction_id,
    is_virtual,
    false as is_deal,
    mw
from legs
