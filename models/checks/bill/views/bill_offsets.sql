-- One row per line of a bill that another evens out. PJM billed a month on the wrong load, and its reconciliation,
-- which starts from that same load, is wrong by as much the other way. Two months' stored checks meet here.
with pairs as (
    select
        later.*,
        list(earlier.month order by earlier.month) as earlier_months,
        list(earlier.overbilled order by earlier.month) as earlier_amounts,
        sum(earlier.overbilled) as earlier_excess,
        sum(earlier.rounded_amounts) + 24 * max(later.last_day - later.first_day + 1) as rounded_amounts
    from {{ ref('bill_reconciliation_excess') }} as later
    inner join {{ ref('bill_line_checks') }} as earlier
        on
            later.customer_id = earlier.customer_id
            and later.balancing_line_item = earlier.line_item
            and earlier.month between later.first_day and later.last_day
    where earlier.status = 'differs' and earlier.source_month is null and not earlier.is_preliminary
    group by all
),

evened as (
    select * from pairs
    where sign(excess) = -sign(earlier_excess) and {{ agree('excess', '-earlier_excess', 'rounded_amounts') }}
),

lines as (
    select
        customer_id,
        unnest(earlier_months) as month,
        balancing_line_item as line_item,
        unnest(earlier_amounts) as overbilled,
        line_item || ' of ' || strftime(evened.month, '%Y-%m') as other_line
    from evened

    union all

    select
        customer_id,
        month,
        line_item,
        excess as overbilled,
        balancing_line_item || ' of ' || strftime(earlier_months[1], '%Y-%m') as other_line
    from evened
)

select
    customer_id,
    month,
    line_item,
    'It is ' || case when min(overbilled) > 0 then 'over' else 'under' end || 'billed by ' || abs(min(overbilled))
    || ', and line ' || min(other_line) || ' by as much the other way. The load reconciliation has evened it out.'
        as detail
from lines
group by customer_id, month, line_item
