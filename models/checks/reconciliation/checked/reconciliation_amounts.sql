-- One row per amount that we calculate or reprice, and statement that is compared or was billed.
-- The outcome is NULL where no statement covers our row.
{% set span = 'customer_id, month, line_item, inputs, date, last_date' %}

with amounts as (
    select
        *,
        false as is_repriced,
        false as is_explained,
        null::varchar as stands_for
    from {{ ref('reconciliation_calculated') }}

    union all by name

    select
        *,
        true as is_repriced,
        true as has_our_row
    from {{ ref('repricing_amounts') }}
),

-- What was not loaded is not 0: it is no ground to say that PJM billed too much.
counted as (
    select
        * exclude (ours),
        not is_repriced and missing_inputs is not null and coalesce(ours, 0) = 0 and pjm <> 0 as is_unloaded,
        case when is_unloaded then null else amounts.ours end as ours,
        case when is_unloaded then null when has_our_row then amounts.ours else 0 end::decimal(33, 13) as ours_counted,
        (coalesce(pjm, 0) - ours_counted)::decimal(33, 13) as difference
    from amounts
),

outcomes as (
    select
        *,
        list_filter(operands, lambda operand: operand.pjm <> coalesce(operand.ours, 0)) as disputed,
        ({{ owed_by_account('difference', 'line_item') }} * case when unit_name is null then 1 else share end)
        ::decimal(33, 13) as overbilled,
        case
            when statement_id is null then null
            when is_unpaid then 'only_ours'
            when difference is null then 'not_calculated'
            when difference = 0 then 'match'
            when not has_our_row then 'only_pjm'
            when pjm is null then 'only_ours'
            when abs(difference) <= {{ tolerance() }} or is_explained then 'rounding'
            else 'differs'
        end as outcome,
        outcome in ('differs', 'only_pjm', 'only_ours') as is_found,
        outcome <> 'differs' or coalesce(len(operands), 0) = 0 or len(list_filter(
            disputed, lambda operand: not operand.is_same_quantity and not contains(operand.name, '($/')
        )) > 0 as is_of_quantity
    from counted
),

doubted as (
    select
        amounts.*,
        bool_or(doubts.is_hole) as is_in_hole,
        -- Not all load pays the low voltage charge, so PJM's row without a rate of ours may well be wrong.
        bool_or(doubts.code <> 'no_low_voltage_rate') as is_unclaimed,
        arg_min(doubts.problem || ': ' || doubts.remedy || '.', (not doubts.is_hole, doubts.problem, doubts.remedy))
            as doubt
    from (
        select distinct {{ span }}, hour_start, market, is_of_quantity from outcomes  -- noqa: LT09
        where is_found
    ) as amounts
    inner join {{ ref('input_doubts') }} as doubts
        on
            {{ is_doubted_by('doubts', 'amounts') }}
            and doubts.date between amounts.date and amounts.last_date
            and coalesce(amounts.hour_start = doubts.hour_start, true)
            -- Rows that we lack cannot explain another amount for the same quantities.
            and (amounts.is_of_quantity or doubts.input = 'prices')
    group by all
),

-- A difference that a warning may explain is no claim, and in a hole of our rows not even a difference.
-- The bill still shows what ours_counted add up to.
judged as (
    select
        outcomes.* exclude (is_found, is_of_quantity) replace (
            {% for column in ['ours', 'difference'] %}
                case when doubted.is_in_hole is not true then outcomes.{{ column }} end as {{ column }},
            {% endfor %}
            case when doubted.is_unclaimed is not true then outcomes.overbilled end as overbilled,
            case when doubted.is_in_hole then 'not_calculated' else outcomes.outcome end as outcome
        ),
        doubted.doubt
    from outcomes
    left join doubted
        on
            {{ same(span, 'outcomes', 'doubted') }}
            and outcomes.hour_start is not distinct from doubted.hour_start
            and outcomes.market is not distinct from doubted.market
            and outcomes.is_of_quantity = doubted.is_of_quantity
            and outcomes.is_found
),

causes as (
    select
        *,
        case
            when outcome = 'differs'
                then nullif(array_to_string(list_transform(disputed, lambda operand: operand.number), ' '), '')
        end as cause,
        case
            when cause is not null
                then concat_ws(
                    '; ',
                    array_to_string(list_transform(disputed, lambda operand: concat(
                        operand.name, ': PJM ', {{ number_in_words('operand.pjm') }},
                        ', ours ', {{ number_in_words('operand.ours') }},
                        case when operand.is_same_quantity then ' for the same MWh, so a price differs' end
                    )), '; '),
                    case when is_repriced then hint end
                )
            when outcome = 'differs' and len(operands) > 0
                then concat_ws(' ', 'The other columns match ours, so this points to PJM''s arithmetic.', hint)
            when outcome = 'differs' or is_unpaid then hint
            when outcome = 'rounding' and not is_explained and abs(difference) > 0.01
                then 'Within your tolerance of ' || {{ tolerance_in_words() }} || '.'
            when outcome = 'only_pjm' then 'PJM bills a row that our inputs do not give.'
            when outcome = 'only_ours' then 'Our inputs give a row that PJM''s statement lacks.'
            when outcome = 'not_calculated' and doubt is null
                then coalesce(
                    'Load ' || missing_inputs || ' for this account and day.',
                    'An input is missing on our side: see the gaps.'
                )
        end as finding
    from judged
)

select
    * exclude (hint, is_unloaded, disputed, last_date, hour_start, doubt, finding),
    coalesce(rtrim(finding, '.') || '. But ours may be wrong. ' || doubt, finding, doubt) as detail
from causes
