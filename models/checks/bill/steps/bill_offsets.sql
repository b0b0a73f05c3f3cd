-- One row per line of a bill that another evens out. PJM billed a month on the wrong load, and its reconciliation,
-- which starts from that same load, is wrong by as much the other way. Two months' stored checks meet here.
with pairs as (
    select
        later.*,
        list(earlier.month order by earlier.month) as earlier_months,
        string_agg(strftime(earlier.month, '%Y-%m'), ' and ' order by earlier.month) as earlier_names,
        sum(coalesce(earlier.overbilled, earlier.doubted_excess)) as earlier_excess,
        sum(earlier.rounded_amounts) + 24 * max(later.last_day - later.first_day + 1) as rounded_amounts
    from {{ ref('bill_reconciliation_excess') }} as later
    inner join {{ ref('bill_line_checks') }} as earlier
        on
            later.customer_id = earlier.customer_id
            and later.balancing_line_item = earlier.line_item
            and earlier.month between later.first_day and later.last_day
    where
        (earlier.status = 'differs' or (earlier.status = 'doubtful' and earlier.doubted_excess is not null))
        and earlier.source_month is null
        and not earlier.is_preliminary
    group by all
),

evened as (
    select
        *,
        concat(
            'Line ', balancing_line_item, ' of ', earlier_names, ' is ',
            case when earlier_excess > 0 then 'over' else 'under' end, 'billed by ', abs(earlier_excess),
            ', and line ', line_item, ' of ', strftime(month, '%Y-%m'), ' by ', abs(excess),
            ' the other way. The load reconciliation has evened it out.'
        ) as detail
    from pairs
    -- A rounding cent gives nothing back.
    where
        abs(excess + earlier_excess) < least(abs(excess), abs(earlier_excess))
        and {{ agree('excess', '-earlier_excess', 'rounded_amounts') }}
),

lines as (
    select
        customer_id,
        unnest(earlier_months) as month,
        balancing_line_item as line_item,
        detail
    from evened

    union all

    select
        customer_id,
        month,
        line_item,
        detail
    from evened
)

select
    customer_id,
    month,
    line_item,
    min(detail) as detail
from lines
group by customer_id, month, line_item
