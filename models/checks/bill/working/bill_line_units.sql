-- One row per line of a bill that units' credits are under: what our quantities move it by, after the ownership shares.
-- It `is_whole` if every unit's row was repriced, and those rows add up to the summary that supports the line.
{% set line = 'customer_id, month, line_item' %}

with billed as (
    select
        *,
        bool_or(outcome = 'differs') over (partition by day_id, line) as is_in_differing_row
    from {{ ref('bill_comparisons') }}
    where is_unit_part or is_unpaid
),

moves as (
    select
        {{ line }},
        count(ours) > 0 and bool_or(pjm <> 0 and overbilled is null) is not true as is_priced,
        round(coalesce(sum(overbilled), 0), 2) as moved,
        round(coalesce(sum(case when outcome = 'differs' then overbilled end), 0), 2) as found,
        coalesce(sum(case when outcome = 'rounding' then abs(overbilled) end), 0) as slack,
        {{ cents('sum(case when ours is not null then pjm * share end)') }} as repriced_amount,
        count(case when outcome = 'differs' then 1 end) as differing,
        count(case when is_unpaid then 1 end) as unpaid,
        min(case when is_in_differing_row and ours is null then report || ' ' || column_number end) as not_worked_out
    from billed
    group by {{ line }}
),

-- Only a later version can say what an unpaid award was worth.
latest as (
    select
        {{ line }},
        count(case when is_unpaid then 1 end) as still_unpaid,
        round(coalesce(sum(case when outcome = 'differs' then overbilled end), 0), 2) as still_found
    from {{ ref('reconciliation_amounts') }}
    where is_compared and unit_name is not null
    group by {{ line }}
),

sums as (
    select * from {{ ref('bill_unit_sums') }}
)

select
    {% for column in line.split(', ') %}
        coalesce(moves.{{ column }}, sums.{{ column }}) as {{ column }},
    {% endfor %}
    moves.* exclude ({{ line }}, is_priced),
    latest.* exclude ({{ line }}),
    coalesce(moves.is_priced and sums.adds_up and sums.unpriced_rows = 0, false) as is_whole,
    case
        when not sums.adds_up and sums.of_summary <> 0
            then
                'Its units'' rows add up to ' || sums.of_units || ' after their shares, and the summary to '
                || sums.of_summary || '. Our own figure needs ' || sums.reports || ' of the same days and version.'
    end as mismatch
from moves
full join sums on {{ same(line, 'moves', 'sums') }}
left join latest on {{ same(line, 'moves', 'latest') }}
