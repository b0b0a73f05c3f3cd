-- One row per weekly bill and invoice, beside the weekly bill whose net it should take off, if that is loaded.
with bills as (
    select
        bills.*,
        coalesce(figures.net, figures.charge_lines - figures.credit_lines)::decimal(22, 2) as net_total,
        figures.previous as billed_before,
        figures.due as amount_due
    from {{ ref('bills') }} as bills
    inner join {{ ref('bill_figures') }} as figures on bills.statement_id = figures.statement_id
    where bills.kind in ('weekly', 'monthly')
)

select
    bills.*,
    earlier.end_date as earlier_end_date,
    earlier.net_total as earlier_net_total,
    case
        when abs(bills.billed_before - earlier.net_total) > {{ tolerance() }}
            then
                'It takes off ' || bills.billed_before || ', and the weekly bill through ' || earlier.end_date
                || ' has a net total of ' || earlier.net_total || '.'
    end as mismatch
from bills
left join bills as earlier
    on
        bills.customer_id = earlier.customer_id
        and bills.month = earlier.month
        and earlier.kind = 'weekly'
        and earlier.is_complete
        and earlier.end_date between bills.end_date - 7 and bills.end_date - 7 * (bills.kind = 'weekly')::integer
qualify row_number() over (partition by bills.statement_id order by earlier.end_date desc) = 1
