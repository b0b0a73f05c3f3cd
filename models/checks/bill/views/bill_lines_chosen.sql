-- One row per line of the bills in scope, the empty ones too, with what a command says of it.
select
    lines.* replace (strftime(lines.month, '%Y-%m') as month, strftime(lines.source_month, '%Y-%m') as source_month),
    statuses.position,
    statuses.meaning,
    lines.customer_code || strftime(lines.month, ', %Y-%m: ')
    || case when lines.is_preliminary then 'the month-to-date bill, which is preliminary' else 'the monthly bill' end
        as subject
from {{ ref('bill_line_checks') }} as lines
inner join {{ ref('bill_statuses') }} as statuses on lines.status = statuses.status
where {{ is_chosen('lines', 'month') }}
