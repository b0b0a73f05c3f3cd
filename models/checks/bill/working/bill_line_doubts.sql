-- One row per line of a bill whose own figure may be wrong: for a warning on one of its inputs, or for an assumption.
with sources as (
    select distinct
        customer_id,
        month,
        line_item,
        {{ month_of('date') }} as date,
        inputs,
        market
    from {{ ref('bill_comparisons') }}

    union

    select
        customer_id,
        billing_month as month,
        1400 as line_item,
        {{ month_of('date') }} as date,
        ['positions', 'prices'] as inputs,
        'RT' as market
    from {{ ref('final_load_days') }}
),

warnings as (
    select
        sources.customer_id,
        sources.month,
        sources.line_item,
        concat(
            doubts.problem, ', on ',
            case when count(distinct doubts.date) > 1 then count(distinct doubts.date) || ' days from ' end,
            min(doubts.date), ' to ' || nullif(max(doubts.date), min(doubts.date)),
            ' (', doubts.code, '): ', doubts.remedy, '.'
        ) as doubt
    from sources
    inner join {{ ref('input_doubts') }} as doubts on {{ is_doubted_by('doubts', 'sources') }}
    inner join {{ ref('bill_headers') }} as bills
        on sources.customer_id = bills.customer_id and sources.month = bills.month and doubts.date <= bills.last_day
    group by sources.customer_id, sources.month, sources.line_item, doubts.code, doubts.problem, doubts.remedy
),

doubts as (
    select * from warnings
    union all by name
    select * from {{ ref('bill_position_assumptions') }}
    union all by name
    select * from {{ ref('bill_rate_assumptions') }}
)

select
    customer_id,
    month,
    line_item,
    concat(
        list_aggregate(list(doubt order by doubt)[:3], 'string_agg', ' '),
        case when count(*) > 3 then ' `msrs gaps` has the other warnings.' end
    ) as doubts
from doubts
group by customer_id, month, line_item
