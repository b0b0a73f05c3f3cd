-- The rows of bill_line_findings. Under a line whose own figure is in doubt, only wrong arithmetic is overbilled.
select
    findings.* replace (
        case when findings.outcome = 'arithmetic' or lines.is_in_doubt is not true then findings.overbilled end
            as overbilled
    )
from {{ ref('bill_line_findings') }} as findings
left join {{ ref('bill_line_checks') }} as lines
    on {{ same('customer_id, month, line_item', 'findings', 'lines') }} and lines.is_in_doubt
