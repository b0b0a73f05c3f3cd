-- One row: what the bills in scope come to, in the sentences that the command, the pages and the workbook lead with.
{% set of_lines = "' of ' || " ~ counted('lines', 'line') %}

with sums as (
    select
        count(*) as lines,
        count(case when proof <> 'none' then 1 end) as checked_lines,
        count(case when needs_attention then 1 end) as found,
        {% for side, sign in [('owed', '>'), ('owing', '<')] %}
            count(case when needs_attention and overbilled {{ sign }} 0 then 1 end) as {{ side }}_lines,
            abs(sum(case when needs_attention and overbilled {{ sign }} 0 then overbilled end))::decimal(22, 2)
                as {{ side }},
        {% endfor %}
        count(case when needs_attention and coalesce(overbilled, 0) = 0 and dispute_status is null then 1 end)
            as without_amount,
        count(case when dispute_status = 'disputed' then 1 end) as disputed,
        count(case when dispute_status = 'accepted' then 1 end) as accepted,
        found - disputed - accepted as to_look_into,
        {% for proof in ['yours', 'pjm', 'none'] %}
            coalesce(sum(case when proof = '{{ proof }}' then abs(billed) end), 0)::decimal(22, 2) as by_{{ proof }},
        {% endfor %}
        by_yours + by_pjm > 0 or found > 0 as is_checked,
        -- In tenths of a per cent, and cut short: 100.0% is only for all of it.
        (by_yours * 100000)::hugeint // nullif(((by_yours + by_pjm + by_none) * 100)::hugeint, 0) as tenths
    from {{ ref('bill_lines_chosen') }}
    where not is_empty
),

faults as (
    select count(*) as faults from {{ ref('bill_faults') }}
)

select
    is_checked,
    to_look_into,
    concat_ws(
        ' ',
        'PJM owes you ' || owed || ', on ' || owed_lines || {{ of_lines }} || '.',
        'You owe PJM ' || owing || ', on ' || owing_lines || {{ of_lines }} || '.',
        {{ counted_if_any('without_amount', 'line needs a look and has', 'lines need a look and have') }}
        || ' no amount.',
        case
            when not is_checked then 'No dollar could be checked.'
            when found > 0 or faults > 0 then null
            when checked_lines < lines
                then 'Nothing was found, but only ' || checked_lines || {{ of_lines }} || ' could be checked.'
            else 'Nothing was found on ' || {{ counted('lines', 'line') }} || '.'
        end,
        'The bill itself has ' || {{ counted_if_any('faults', 'fault', 'faults') }} || '.',
        nullif(concat_ws(
            ' and ',
            {{ counted_if_any('disputed', 'line is disputed', 'lines are disputed') }},
            {{ counted_if_any('accepted', 'line is accepted', 'lines are accepted') }}
        ), '') || ', which leaves ' || coalesce(nullif(to_look_into, 0)::varchar, 'none') || ' to look into.'
    ) as finding,
    concat(
        case
            when is_checked
                then concat(
                    'Checked against your own data: ', by_yours, ' (' || tenths // 10 || '.' || tenths % 10 || '%)',
                    '. Checked only against PJM''s own figures: ', by_pjm, '. '
                )
        end,
        'Not checked: ', by_none, '.'
    ) as sureness
from sums
cross join faults
