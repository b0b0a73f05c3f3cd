-- One row per account, quantity, zone and region, by hour where the inputs have hours. NULL says: not known that day.
-- An amount is kept times 24, so that a five-minute interval and an hour of a day's reservation stay exact.
with nodes as (
    select * from {{ ref('nodes') }}
),

hours as (
    select
        hours.*,
        nodes.zone,
        nodes.region
    from {{ ref('hourly_quantities') }} as hours
    left join nodes on hours.pnode_id = nodes.pnode_id
    where hours.kind <> 'source'
),

transaction_days as (
    select distinct
        customer_id,
        date,
        transaction_id,
        kind
    from {{ ref('stg_energy_transactions') }}
    where kind in ('wheel', 'up_to_congestion')
),

given as (
    select
        accounts.customer_id,
        given.*
    from {{ ref('billing_quantities') }} as given
    inner join {{ ref('stg_accounts') }} as accounts on given.customer_code = accounts.account_key
),

real_time as (
    select
        hours.customer_id,
        hours.date,
        hours.hour_start,
        hours.zone,
        hours.region,
        case coalesce(transaction_days.kind, hours.kind)
            when 'demand' then 'rt_load'
            when 'export' then 'rt_exports'
            when 'import' then 'rt_imports'
            when 'generation' then 'rt_generation'
            when 'wheel' then 'rt_wheels'
            when 'up_to_congestion' then 'da_up_to_congestion'
        end as quantity,
        case
            when hours.is_virtual then hours.da_mw * 24
            when not hours.is_unmetered then hours.rt_mw_sum * 2
        end as times_24
    from hours
    left join transaction_days
        on
            hours.customer_id = transaction_days.customer_id
            and hours.date = transaction_days.date
            and hours.transaction_id = transaction_days.transaction_id
),

day_ahead as (
    select
        customer_id,
        date,
        interval_start_utc as hour_start,
        unnest(case kind
            when 'demand' then ['da_load']
            when 'decrement' then ['da_load', 'da_decrements']
            when 'export' then ['da_exports']
            when 'increment' then ['da_increments']
        end) as quantity,
        mw * 24 as times_24
    from {{ ref('stg_positions') }}
    where market = 'DA'
),

peak_loads as (
    select * from {{ ref('stg_peak_loads') }}
),

load_days as (
    select
        customer_id,
        date
    from hours
    where kind = 'demand' and (da_mw <> 0 or rt_mw_sum <> 0)

    union

    select
        customer_id,
        date
    from peak_loads
    where peak_load_mw <> 0
),

parts as (
    select * from real_time

    union all by name

    select * from day_ahead

    union all by name

    select * from {{ ref('deviation_parts') }}

    union all by name

    select
        loads.customer_id,
        loads.date,
        loads.hour_start,
        loads.pnode_id,
        nodes.zone,
        nodes.region,
        'reconciled_load' as quantity,
        loads.reconciliation_mw_sum * 2 as times_24
    from {{ ref('final_load_hours') }} as loads
    left join nodes on loads.pnode_id = nodes.pnode_id

    union all by name

    select
        customer_id,
        date,
        'da_load' as quantity
    from transaction_days
    where kind = 'up_to_congestion'

    union all by name

    select
        load_days.*,
        'load_with_losses' as quantity
    from load_days
    anti join given
        on
            load_days.customer_id = given.customer_id
            and load_days.date = given.date
            and given.quantity = 'load_with_losses'

    union all by name

    select
        given.customer_id,
        given.date,
        given.zone,
        (
            select min(nodes.region) from nodes
            where nodes.zone = given.zone
        ) as region,
        unnest([given.quantity, case when given.quantity = 'reserved_mwh' then 'reserved_days' end]) as quantity,
        unnest([given.value * 24, given.value]) as times_24
    from given

    {% for quantity, rows, megawatts in [
        ('peak_load', 'peak_loads', 'peak_load_mw'), ('ucap_obligation', ref('stg_capacity_obligations'), 'ucap_mw'),
    ] %}
        union all by name

        select
            customer_id,
            date,
            zone,
            '{{ quantity }}' as quantity,
            {{ megawatts }}::decimal(24, 6) * 24 as times_24
        from {{ rows }}
    {% endfor %}

    union all by name

    select
        customer_id,
        date,
        hour_start,
        'ftr_target' as quantity,
        target_allocation * 24 as times_24
    from {{ ref('ftr_hour_targets') }}
)

select * replace (times_24::decimal(30, 6) as times_24, coalesce(is_reading, false) as is_reading) from parts
where quantity is not null
