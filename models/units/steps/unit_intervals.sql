-- One row per unit, quantity and row of an input that gives it. A score counts by its `weight`, which is the MW.
{{ config(meta={'is_large': true}) }}
with awards as (
    select
        awards.*,
        sources.quantity
    from {{ ref('ancillary_awards') }} as awards
    inner join {{ ref('quantity_sources') }} as sources on {{ same('product, market', 'awards', 'sources') }}
),

-- Positions are by node, so they are a unit's own only if it is alone there.
lone_units as (
    select * from {{ ref('stg_units') }}
    qualify count(*) over (partition by customer_id, pnode_id) = 1
)

select
    unit_id,
    date,
    interval_start_utc,
    interval_minutes,
    quantity,
    mw as figure,
    null::decimal(12, 6) as weight
from awards

union all

select
    unit_id,
    date,
    interval_start_utc,
    interval_minutes,
    'performance_score' as quantity,
    performance_score as figure,
    mw as weight
from awards
where quantity = 'awarded regulation'

union all

select
    lone_units.unit_id,
    positions.date,
    positions.interval_start_utc,
    positions.interval_minutes,
    lower(positions.market) || '_' || positions.kind as quantity,
    positions.mw as figure,
    null as weight
from {{ ref('stg_positions') }} as positions
inner join lone_units on {{ same('customer_id, pnode_id', 'positions', 'lone_units') }}
where positions.kind in ('generation', 'demand')
