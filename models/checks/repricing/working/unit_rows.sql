-- One row per row of a statement by unit: whose it is, and of which day, hour or five minutes.
-- `grain` is NULL where the row's time cannot be told.
with named_by_rules as (
    select
        statement_id,
        min(area_at) as area_at
    from {{ ref('arithmetic_statement_rules') }}
    where area_kind = 'unit'
    group by statement_id
),

statements as (
    select
        statements.statement_id,
        statements.grain,
        coalesce(list_position(statements.column_numbers, '4000.63'), named_by_rules.area_at) as unit_at,
        list_position(statements.column_numbers, '4000.64') as name_at,
        list_position(statements.column_numbers, '4000.20') as node_at,
        {{ share_place('statements.column_numbers') }} as share_at,
        case when statements.grain = 'day' then {{ interval_place('statements.column_names') }} end as ept_at,
        {{ interval_place('statements.column_names', 'GMT') }} as gmt_at
    from {{ source('store', 'statements') }} as statements
    left join named_by_rules on statements.statement_id = named_by_rules.statement_id
    where unit_at is not null
),

units as (
    select * from {{ ref('stg_units') }}
),

stated as (
    select
        stored.statement_id,
        stored.day_id,
        stored.line,
        days.date,
        stored.hour_start,
        stored.hour_ending,
        statements.grain,
        statements.ept_at is not null as has_intervals,
        stored.texts[statements.unit_at] as unit,
        nullif(stored.texts[statements.name_at], '') as unit_name,
        nullif(stored.texts[statements.node_at], '') as node,
        {{ ownership_share('stored', 'statements.share_at') }} as share,
        {{ clock_minutes('stored.texts[statements.ept_at]') }} as ept_end,
        {{ clock_minutes('stored.texts[statements.gmt_at]') }} as gmt_end
    from statements
    inner join {{ source('store', 'statement_rows') }} as stored on statements.statement_id = stored.statement_id
    inner join {{ ref('month_days') }} as days on stored.day_id = days.day_id
),

days as (
    select
        date,
        {{ day_start_utc('date') }} as midnight,
        date_diff('minute', midnight, {{ day_start_utc('date + 1') }}) - 1440 as extra_minutes
    from (select distinct date from stated) as dates
),

timed as (
    select
        stated.*,
        days.midnight + to_minutes(case
            when stated.ept_end <= 60 or days.extra_minutes = 0 then stated.ept_end
            when stated.ept_end > 120 then stated.ept_end + days.extra_minutes
            when days.extra_minutes < 0 then stated.ept_end
            -- Only the time in GMT tells the hour that autumn repeats from the one before it.
            else stated.gmt_end - 60 * hour(days.midnight)
        end) as interval_end,
        case when bool_or(stated.ept_end % 60 <> 0) over (partition by stated.statement_id) then 5 else 60 end
            as minutes
    from stated
    left join days on stated.date = days.date
),

placed as (
    select
        * replace (
            coalesce(hour_start, date_trunc('hour', interval_end - to_minutes(minutes))) as hour_start,
            case
                when not has_intervals then grain
                when ept_end % 5 = 0 and interval_end is not null
                    then case minutes when 5 then 'interval' else 'hour' end
            end as grain
        ),
        case when minutes = 5 then interval_end - interval 5 minute end as interval_start
    from timed
),

by_name as (
    select
        upper(unit_name) as name,
        min(unit_id) as unit_id
    from units
    group by name
    having count(*) = 1
)

select
    placed.statement_id,
    placed.day_id,
    placed.line,
    coalesce(try_cast(placed.unit as bigint), by_name.unit_id) as unit_id,
    coalesce(placed.unit_name, units.unit_name, placed.unit) as unit_name,
    units.unit_id is not null as is_in_units,
    placed.share,
    placed.node is null
    or min(placed.unit) over same_node = max(placed.unit) over same_node as is_alone_at_its_node,
    placed.grain,
    placed.date,
    placed.hour_start,
    placed.interval_start,
    concat_ws(
        '/',
        strftime(placed.date, '%m/%d/%Y ')
        || coalesce(placed.hour_ending, printf('%02d:%02d', placed.ept_end // 60, placed.ept_end % 60))
        || case when placed.has_intervals and {{ hour_ending('placed.hour_start') }} = '02*' then '*' else '' end,
        coalesce(placed.unit_name, units.unit_name, placed.unit)
    ) as key
from placed
left join by_name on upper(placed.unit) = by_name.name
left join units on coalesce(try_cast(placed.unit as bigint), by_name.unit_id) = units.unit_id
window same_node as (partition by placed.day_id, placed.node)
