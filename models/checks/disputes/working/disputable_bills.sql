-- One row per line of a bill: what it overbills beyond its statements, which speak for themselves.
-- `adjusted` is what later bills have added to it, less the change of the statements that explains this.
with lines as (
    select
        * exclude (adjusted),
        month as date,
        coalesce({{ owed_by_account('expected_adjustment', 'line_item') }}, 0) as restated_by
    from {{ ref('bill_line_checks') }}
),

stated as (
    select
        lines.customer_id,
        lines.line_item,
        lines.date,
        sum(days.pjm) as pjm,
        sum(days.overbilled) as overbilled
    from {{ ref('disputable_days') }} as days
    inner join lines
        on {{ same('customer_id, line_item', 'days', 'lines') }} and {{ month_of('days.date') }} = lines.month
    where lines.source_month is null and (not lines.is_preliminary or days.date <= lines.last_day)
    group by all
),

adjustments as (
    select
        customer_id,
        line_item,
        source_month as date,
        sum(net_amount) as amount
    from {{ ref('billed_lines') }}
    where source_month < month and not is_preliminary
    group by customer_id, line_item, source_month
),

claims as (
    select
        lines.*,
        case
            when lines.source_month is not null and lines.differed then lines.overbilled_as_billed
            when lines.is_disproved then {{ owed_by_account('lines.billed - lines.supported', 'lines.line_item') }}
            when lines.differed and not lines.has_proof and not lines.is_in_doubt
                then lines.overbilled_as_billed + lines.restated_by - coalesce(stated.overbilled, 0)
        end as claim,
        adjustments.amount - coalesce(
            case when lines.has_proof then stated.pjm - {{ owed_by_account('lines.supported', 'lines.line_item') }} end,
            lines.restated_by
        ) as adjusted
    from lines
    left join stated
        on
            lines.customer_id = stated.customer_id
            and lines.line_item = stated.line_item
            and lines.date = stated.date
            and lines.source_month is null
    left join adjustments
        on
            lines.customer_id = adjustments.customer_id
            and lines.line_item = adjustments.line_item
            and lines.date = adjustments.date
            and lines.source_month is null
)

select
    customer_id,
    line_item,
    concat_ws(', adjustment of ', 'The bill', strftime(source_month, '%Y-%m')) as source,
    date,
    last_day(date) as last_date,
    {{ cents(owed_by_account('billed', 'line_item')) }} as pjm,
    {{ cents('claim') }} as overbilled,
    is_preliminary,
    -- Rounding builds up as a preliminary bill gains days.
    case when not (is_preliminary and {{ agree('claim', 0, 'rounded_amounts') }}) then {{ cents('claim') }} end
        as beyond_rows,
    case when abs(adjusted) > {{ tolerance() }} then {{ cents('adjusted') }} end as adjusted,
    (status = 'unchecked' or is_in_doubt)::bigint as unfigured,
    case
        when is_disproved then 'The bill has ' || billed || ', and PJM''s statements add up to ' || supported || '.'
        when claim <> 0 then 'The bill has ' || billed || ', and our figure is ' || ours || '.'
    end as detail
from claims
