-- One row per hour and gap in the quantities and prices, found in one pass.
with flagged as (
    select
        customer_id,
        date,
        hour_start,
        pnode_id,
        kind,
        case when transaction_id is null then 'position_' else 'transaction_' end as topic_start,
        coalesce('transaction ' || transaction_id, kind || ' at node ' || pnode_id) as series,
        case when transaction_id is null then 'positions' else 'energy_transactions' end as input_name,
        -- One flag per row of `problems` below, in its order.
        [
            is_unmetered and not lacks_readings,
            lacks_readings,
            five_minute_rows between 1 and 11 and not lacks_readings,
            {% for part in var('price_components') %}
                da_mw <> 0 and da_{{ part }}_price is null,
                deviates and not is_unmetered and rt_{{ part }}_price_sum is null,
                deviates and five_minute_rows > 0 and not has_five_minute_{{ part }}_prices
                and hourly_{{ part }}_price is not null{{ ',' if not loop.last }}
            {% endfor %}
        ] as flags
    from {{ ref('priced_quantities') }}
),

problems as (
    {% set problems = [
        {'severity': 'error', 'code': 'no_rt_quantity', 'topic_end': 'quantities'},
        {'severity': 'error', 'code': 'missing_intervals', 'topic_end': 'quantities'},
        {'severity': 'warning', 'code': 'missing_intervals', 'topic_end': 'quantities'},
    ] %}
    {% for part in var('price_components') %}
        {% do problems.extend([
            {'severity': 'error', 'code': 'no_price', 'topic_end': part, 'market': 'DA'},
            {'severity': 'error', 'code': 'no_price', 'topic_end': part, 'market': 'RT'},
            {'severity': 'warning', 'code': 'hourly_price', 'topic_end': part},
        ]) %}
    {% endfor %}
    {% for problem in problems %}{% do problem.update({'flag': loop.index}) %}{% endfor %}
    {{ select_rows(problems, {
        'flag': 'integer', 'severity': 'varchar', 'code': 'varchar', 'topic_end': 'varchar', 'market': 'varchar'
    }) }}
),

found as (
    select
        problems.*,
        flagged.*,
        {{ run_of_days('customer_id, series, flag') }} as run
    from flagged
    inner join problems on flagged.flags[problems.flag]
    where list_contains(flagged.flags, true)
),

runs as (
    select
        found.*,
        accounts.customer_code,
        min(found.date) over same_run as first_day,
        max(found.date) over same_run as last_day
    from found
    inner join {{ ref('stg_accounts') }} as accounts on found.customer_id = accounts.customer_id
    window same_run as (
        partition by found.customer_id, found.series, found.flag, {{ month_of('found.date') }}, found.run
    )
)

select
    severity,
    code,
    topic_start || topic_end as topic,
    date,
    customer_id,
    hour_start,
    case code
        when 'no_rt_quantity' then 'No RT quantity for ' || series
        when 'missing_intervals'
            then
                case severity
                    when 'error' then 'Some five-minute rows are absent (missing_intervals) for '
                    else 'Absent five-minute rows count as 0 for '
                end
                || series
        when 'no_price' then 'No ' || market || ' ' || topic_end || ' price for node ' || pnode_id
        else 'Five-minute quantities took the hourly ' || topic_end || ' price of node ' || pnode_id
    end as problem,
    case
        when code = 'no_rt_quantity' and input_name = 'positions' then {{ load_positions_or_zero() }}
        when severity = 'warning' and code = 'missing_intervals' then 'load ' || input_name || ', with 0 where it was 0'
        when topic_end = 'quantities' then 'load ' || input_name
        when code = 'no_price' then '{{ how_to_load("prices") }}'
        else '{{ how_to_load("five-minute prices") }}'
    end as remedy,
    case when code = 'hourly_price' then 'prices' when severity = 'warning' then input_name end as doubted_input
from runs
