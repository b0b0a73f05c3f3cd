-- One row per report row and billed amount. The outcome is NULL where no statement covers our row.
{% set places = range(1, most_operands() + 1) %}
{% set disputed = 'disputed_' ~ places | join(', disputed_') %}
{% set disputed_numbers = 'disputed_' ~ places | join('.number, disputed_') ~ '.number' %}

with differences as (
    select
        amounts.* exclude (pjm),
        case when amounts.has_pjm_row then coalesce(amounts.pjm, 0) end as pjm,
        case when amounts.has_our_row then amounts.ours else 0 end::decimal(33, 13) as ours_counted,
        (coalesce(amounts.pjm, 0) - ours_counted)::decimal(33, 13) as difference
    from {{ ref('billed_amounts') }} as amounts
),

outcomes as (
    select
        *,
        {% for place in places %}
            case
                when operands[{{ place }}].pjm is null and operands[{{ place }}].ours is null then null
                when (coalesce(operands[{{ place }}].pjm, 0) is distinct from operands[{{ place }}].ours)
                    then operands[{{ place }}]
            end as disputed_{{ place }},
        {% endfor %}
        {{ owed_by_account('difference', 'line_item') }} as overbilled,
        case
            when file_id is null then null
            when difference is null then 'not_calculated'
            when difference = 0 then 'match'
            when not has_our_row then 'only_pjm'
            when not has_pjm_row then 'only_ours'
            when abs(difference) <= {{ tolerance() }} then 'rounding'
            else 'differs'
        end as outcome
    from differences
),

causes as (
    select
        *,
        case
            when outcome = 'differs'
                then nullif(concat_ws(' ', {{ disputed_numbers }}), '')
        end as cause
    from outcomes
)

select
    * exclude (hint, has_pjm_row, has_our_row, {{ disputed }}),
    case
        when cause is not null
            then concat_ws(
                '; ',
                {% for place in places %}
                    {% set operand = 'disputed_' ~ place %}
                    {{ operand }}.name || ': PJM ' || {{ number_in_words(operand ~ '.pjm') }}
                    || ', ours ' || {{ number_in_words(operand ~ '.ours') }}
                    || case
                        when {{ operand }}.is_same_quantity then ' for the same MWh, so a price differs' else ''
                    end,
                {% endfor %}
                null
            )
        when outcome = 'differs' and len(operands) > 0
            then trim('All operands agree, so this points to PJM''s arithmetic. ' || hint)
        when outcome = 'differs' then hint
        when outcome = 'only_pjm' then 'PJM bills a row that our inputs do not give.'
        when outcome = 'only_ours' then 'Our inputs give a row that PJM''s statement lacks.'
        when outcome = 'not_calculated' then 'An input is missing on our side: see the gaps.'
    end as detail
from causes
