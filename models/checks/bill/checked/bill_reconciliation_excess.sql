-- One row per invoice and line that reconciles energy, congestion or losses: what it bills beyond our figure, and the
-- balancing line of the months that it is for. LoadRec stands in where the line has no figure of its own.
select
    reconciled.customer_id,
    reconciled.month,
    reconciled.line_item,
    case reconciled.line_item when 1400 then 1205 when 1410 then 1215 when 1420 then 1225 end as balancing_line_item,
    reconciled.first_day,
    reconciled.last_day,
    case
        when lines.status = 'differs' then lines.overbilled
        when lines.ours is null and lines.needs_attention is not true then coalesce(lines.billed, 0) - reconciled.ours
    end::decimal(22, 2) as excess
from {{ ref('bill_reconciled_energy') }} as reconciled
left join {{ ref('bill_line_checks') }} as lines
    on {{ same('customer_id, month, line_item', 'reconciled', 'lines') }} and lines.source_month is null
where excess <> 0
