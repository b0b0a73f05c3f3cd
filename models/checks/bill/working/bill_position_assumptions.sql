-- One row per line of a bill and thing that our figure takes for granted about the positions. None is a warning in the
-- gaps, since each is ordinary while the bill agrees.
with bills as (
    select * from {{ ref('bill_headers') }}
),

days as (
    select
        days.*,
        bills.month
    from {{ ref('position_days') }} as days
    inner join bills on days.customer_id = bills.customer_id and days.date between bills.month and bills.last_day
),

places as (
    select
        customer_id,
        month,
        date,
        kind,
        pnode_id,
        bool_or(market = 'DA') as is_scheduled,
        bool_or(market = 'RT' and has_energy) as has_rt_energy,
        bool_or(has_energy) as has_any_energy
    from days
    group by customer_id, month, date, kind, pnode_id
),

-- A schedule that we lack takes from our day-ahead energy what it adds to balancing. A line without a figure
-- of ours cannot rule that out.
shifted as (
    select
        support.customer_id,
        support.month
    from {{ ref('bill_line_support') }} as support
    inner join {{ ref('bill_line_figures') }} as figures
        on {{ same('customer_id, month, line_item', 'support', 'figures') }}
    where
        support.line_item in (1200, 1205)
        and coalesce(support.source_month, figures.source_month) is null
        and {{ agree('support.billed', 'figures.ours', 'figures.amounts') }} is not true
    group by support.customer_id, support.month
    having count(*) = 2 and abs(coalesce(sum(sign(support.billed - figures.ours)), 0)) < 2
),

unscheduled as (
    select places.* from places
    inner join shifted on places.customer_id = shifted.customer_id and places.month = shifted.month
    -- Who bids at a zone and is metered at an aggregate has a schedule without energy in real time.
    qualify
        not places.is_scheduled and places.has_rt_energy
        and not bool_or(places.is_scheduled and not places.has_rt_energy)
            over (partition by places.customer_id, places.date, places.kind)
),

only_zeros as (
    select
        places.customer_id,
        places.month
    from places
    anti join {{ ref('stg_deals') }} as deals
        on
            places.customer_id = deals.customer_id
            and places.month = {{ month_of('deals.date') }}
            and not deals.is_financial
    group by places.customer_id, places.month
    having not bool_or(places.has_any_energy)
),

-- At one price all day, it does not matter when in the hour the unit ran.
flattened as (
    select
        days.customer_id,
        days.month,
        days.pnode_id
    from days
    inner join {{ ref('prices') }} as prices
        on days.date = prices.date and days.pnode_id = prices.pnode_id and days.market = prices.market
    where
        days.kind = 'generation' and days.market = 'RT' and days.has_only_hourly_energy
        and days.date >= date '2018-04-01'
    group by days.customer_id, days.month, days.pnode_id, days.date
    having count(distinct [prices.energy_price, prices.congestion_price, prices.loss_price]) > 1
),

assumptions as (
    select
        customer_id,
        month,
        false as is_of_balancing,
        'No DA ' || kind || ' is loaded at node ' || pnode_id || ' for ' || {{ counted('count(*)', 'day') }}
        || ' from ' || min(date) || ', which counts as 0: load positions, or a DA row of 0 if there was none.' as doubt
    from unscheduled
    group by customer_id, month, kind, pnode_id

    union

    select
        *,
        false as is_of_balancing,
        'Every position of this month is 0: load the others.' as doubt
    from only_zeros

    union

    select
        customer_id,
        month,
        true as is_of_balancing,
        'PJM settles generation by five minutes, and ours at node ' || pnode_id
        || ' is hourly: load its five-minute positions.' as doubt
    from flattened
),

lines as (
    select distinct
        customer_id,
        month,
        line_item
    from {{ ref('bill_comparisons') }}
    where list_contains(inputs, 'positions') and date >= month
)

select
    lines.*,
    assumptions.doubt
from assumptions
inner join lines on assumptions.customer_id = lines.customer_id and assumptions.month = lines.month
where not assumptions.is_of_balancing or lines.line_item in (1205, 1215, 1225)
