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
        min(line) as line,
        sum(case when is_injection then -mwh else mwh end) as mw
    from hours
    where kind <> 'net' and hour_start is not null
    group by customer_id, customer_code, date, market, hour_start, pnode_id, kind, file_id
),

day_ahead as (
    select
        customer_id,
        date,
        hour_start,
        pnode_id,
        kind
    from positions
    where market = 'DA'

    union

    select
        customer_id,
        date,
        interval_start_utc,
        pnode_id::varchar,
        kind
    from {{ ref('stg_positions') }}
    where market = 'DA'
),

taken as (
    select * from positions

    union all by name

    -- A schedule that did not flow has no real-time row. It cites the statement's first line.
    select
        day_ahead.*,
        covered.customer_code,
        'RT' as market,
        covered.file_id,
        1 as line,
        0 as mw
    from day_ahead
    inner join {{ ref('statement_coverage') }} as covered
        on day_ahead.customer_id = covered.customer_id and day_ahead.date = covered.date
    anti join positions
        on
            positions.market = 'RT'
            and day_ahead.customer_id = positions.customer_id
            and day_ahead.hour_start = positions.hour_start
            and day_ahead.pnode_id = positions.pnode_id
            and day_ahead.kind = positions.kind
    where
        covered.report = 'RTTrans'
        and covered.is_standing
        and not covered.is_unsettled
        and day_ahead.kind not in ('increment', 'decrement')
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
    line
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
