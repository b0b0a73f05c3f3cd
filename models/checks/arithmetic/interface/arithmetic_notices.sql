-- One row per report and column whose rule checks nothing on some statement in scope.
with misfits as (
    select * from {{ ref('arithmetic_misfits') }} as misfits
    where {{ in_months_of_scope('month') }} and {{ of_chosen_account('misfits') }}
    qualify notice is not null or sum(misses + unreadable) over (partition by statement_id, rule_id) > 0
)

select
    statements.report || ' ' || misfits.column_number || ' is not checked or repriced: ' || concat_ws(
        ', and ',
        case
            when bool_or(misfits.is_reading) then 'what msrs assumes from reading the columns'' names'
            else 'on these columns msrs''s rule'
        end
        || ' does not fit, in ' || nullif(sum(misfits.misses), 0) || ' of ' || sum(misfits.judged) || ' rows',
        'in ' || {{ counted_if_any('sum(misfits.unreadable)', 'row', 'rows') }}
        || ' an operand is no number or has too many digits'
    ) || '.' as notice
from misfits
inner join {{ source('store', 'statements') }} as statements on misfits.statement_id = statements.statement_id
where misfits.notice is null
group by statements.report, misfits.column_number

union

select notice from misfits
where notice is not null
