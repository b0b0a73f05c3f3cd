-- The rows that `--as positions` takes from the Daily Energy Transactions reports. They are complete, so an hour
-- without a figure is 0. Injections are negative there and lie at the sink, withdrawals at the source: a reading.
{% set kinds = {
    'decrement': 'decrement', 'increment': 'increment', 'generation': 'generation', 'demand': 'demand|load',
    'import': 'import', 'export': 'export', 'purchase': 'purchase', 'sale': 'sale',
} %}

with transactions as (
    select
        statement_id,
        day_id,
        customer_id,
        customer_code,
        date,
        file_id,
        line,
        numbers,
        {{ statement_rank() }} as rank,
        left(report, 2) as market,
        {{ cell('4000.11') }} as type,
        case
            when regexp_matches(type, 'net interchange', 'i') then 'net'
            {% for kind, words in kinds.items() %}
                when regexp_matches(type, '\b({{ words }})s?\b', 'i') then '{{ kind }}'
            {% endfor %}
        end as kind,
        kind in ('increment', 'generation', 'import', 'purchase') as is_injection,
        case when is_injection then {{ cell('4000.22') }} else {{ cell('4000.24') }} end as pnode_id
    from {{ ref('standing_rows') }}
    where report in ('DATrans', 'RTTrans')
),

clock as (
    select
        date,
        hour_start,
        {{ hour_ending('hour_start') }} as hour_ending
    from (
        select
            date,
            unnest({{ hours_of_day('date') }}) as hour_start
        from (
            select distinct date from {{ ref('statement_coverage') }}
            where report in ('DATrans', 'RTTrans')
        ) as days
    ) as hours
),

hours as (
    select
        transactions.* exclude (numbers),
        columns.hour_ending,
        clock.hour_start,
        transactions.numbers[columns.place] as mwh,
        sum(case when kind = 'net' then mwh end) over same_hour as net,
        sum(case when kind = 'net' then 0 else mwh end) over same_hour as total,
        count(*) over same_hour as amounts,
        count(*) over (partition by transactions.day_id, transactions.line) as columns_of_hours
    from transactions
    inner join {{ ref('statement_columns') }} as columns on transactions.statement_id = columns.statement_id
    left join clock on transactions.date = clock.date and columns.hour_ending = clock.hour_ending
    where columns.hour_ending is not null
    window same_hour as (partition by transactions.day_id, columns.hour_ending)
),

positions as (
    select
        customer_id,
        customer_code,
        date,
        market,
        hour_start,
        pnode_id,
        kind,
        file_id,
        rank,
        min(line) as line,
        sum(case when is_injection then -mwh else mwh end) as mw
    from hours
    where kind <> 'net' and hour_start is not null
    group by customer_id, customer_code, date, market, hour_start, pnode_id, kind, file_id, rank
),

covered as (
    select
        customer_id,
        customer_code,
        date,
        left(report, 2) as market,
        file_id,
        {{ statement_rank() }} as rank
    from {{ ref('statement_coverage') }}
    where report in ('DATrans', 'RTTrans') and is_standing and not is_unsettled
),

-- A position that no statement gave has no rank.
stored as (
    select
        accounts.customer_id,
        given.date,
        given.market,
        given.interval_start_utc as hour_start,
        given.pnode_id::varchar as pnode_id,
        given.kind,
        case when files.is_from_statement then coalesce(files.rank, 0) end as rank
    from {{ ref('positions') }} as given
    inner join {{ ref('stg_accounts') }} as accounts on given.customer_code = accounts.account_key
    left join {{ source('store', 'files') }} as files on given.file_id = files.file_id
    where given.date in (select covered.date from covered)
),

stored_days as (
    select
        customer_id,
        date,
        market,
        max(rank) as rank
    from stored
    where rank is not null
    group by customer_id, date, market
),

{% set hour = 'customer_id, date, hour_start, pnode_id, kind' %}
schedules as (
    select {{ hour }} from positions
    where market = 'DA' and kind not in ('increment', 'decrement')
    union
    select {{ hour }} from stored
    where market = 'DA' and kind not in ('increment', 'decrement')
),

da_only_days as (
    select
        covered.*,
        stored_days.rank as rt_rank
    from covered
    inner join stored_days
        on covered.customer_id = stored_days.customer_id and covered.date = stored_days.date
    anti join covered as rt on covered.customer_id = rt.customer_id and covered.date = rt.date and rt.market = 'RT'
    where covered.market = 'DA' and stored_days.market = 'RT'
),

-- These have no row of their own, and cite the statement's first line.
zeros as (
    -- A schedule that did not flow, or a position that an earlier version had.
    select
        expected.*,
        covered.customer_code,
        covered.file_id,
        covered.rank
    from (
        select {{ hour }}, 'RT' as market from schedules  -- noqa: LT09
        union
        select {{ hour }}, market from stored  -- noqa: LT09
        where rank is not null
    ) as expected
    inner join covered on {{ same('customer_id, date, market', 'expected', 'covered') }}

    union all by name

    -- The same, where the real-time report was taken first.
    select
        schedules.*,
        'RT' as market,
        days.customer_code,
        days.file_id,
        days.rt_rank as rank
    from schedules
    inner join da_only_days as days on schedules.customer_id = days.customer_id and schedules.date = days.date
    anti join stored on {{ same(hour, 'schedules', 'stored') }} and stored.market = 'RT'
),

all_taken as (
    select * from positions

    union all by name

    select
        zeros.*,
        1 as line,
        0 as mw
    from zeros
    anti join positions on {{ same(hour, 'zeros', 'positions') }} and zeros.market = positions.market
),

-- A later version speaks for its whole day, also for the positions that it lacks.
taken as (
    select all_taken.* from all_taken
    left join stored_days on {{ same('customer_id, date, market', 'all_taken', 'stored_days') }}
    where all_taken.rank >= coalesce(stored_days.rank, 0)
)

select
    taken.customer_id,
    taken.customer_code,
    accounts.customer_name,
    market,
    hour_start as interval_start_utc,
    60 as interval_minutes,
    pnode_id,
    kind,
    mw,
    file_id,
    line,
    rank
from taken
left join {{ ref('billed_accounts') }} as accounts on taken.customer_id = accounts.customer_id

union all by name

select
    file_id,
    line,
    case
        when kind is null
            then 'the Transaction Type "' || coalesce(type, '') || '" is none of {{ kinds | join(", ") }}'
        when net is null and file_id in (
            select statements.file_id from {{ source('store', 'statements') }} as statements
            where not statements.is_complete
        ) then 'the statement is cut short, and this day may lack transactions'
        when columns_of_hours < 24 then 'an hour has no column'
        when mwh is null then 'hour ending ' || hour_ending || ' is no number'
        when hour_start is null and mwh <> 0 then 'the day has no hour ending ' || hour_ending
        when kind = 'net' and abs(net - total) > 0.0005 * (amounts - 1)
            then
                'the net interchange of hour ending ' || hour_ending || ' is ' || {{ number_in_words('net') }}
                || ', and the transactions add up to ' || {{ number_in_words('total') }}
    end as problem
from hours
where problem is not null
