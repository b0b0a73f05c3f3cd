-- One row per account, market, interval, node and kind.
select
    accounts.customer_id,
    positions.date,
    positions.market,
    positions.interval_start_utc,
    positions.interval_minutes,
    positions.pnode_id,
    positions.kind,
    positions.mw,
    positions.kind in ('increment', 'decrement') as is_virtual
from {{ ref('positions') }} as positions
inner join {{ ref('stg_accounts') }} as accounts on positions.customer_code = accounts.account_key
