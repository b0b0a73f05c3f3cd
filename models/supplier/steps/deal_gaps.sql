-- One row per account and billed day on which its physical deals are left out, since it has no other position.
with days as (
    select
        deals.customer_id,
        deals.customer_code,
        deals.date,
        min(struct_pack(deals.pnode_id, deals.kind)) as place
    from {{ ref('stg_deals') }} as deals
    inner join {{ ref('billed_periods') }} as bills
        on deals.customer_id = bills.customer_id and deals.date between bills.month and bills.last_day
    anti join {{ ref('position_days') }} as positions
        on deals.customer_id = positions.customer_id and deals.date = positions.date
    where not deals.is_financial
    group by deals.customer_id, deals.customer_code, deals.date
),

ranked as (
    select
        *,
        {{ run_of_days('customer_id') }} as run
    from days
),

runs as (
    select
        *,
        min(date) over same_run as first_day,
        max(date) over same_run as last_day,
        (min(place) over same_run).pnode_id as pnode_id,
        (min(place) over same_run).kind as kind
    from ranked
    window same_run as (partition by customer_id, {{ month_of('date') }}, run)
)

select
    {{ gap(
        'warning', 'deal_without_position', 'position_quantities',
        "'The deals are left out, since the account has no other position'", load_positions_or_zero()
    ) }}
from runs
