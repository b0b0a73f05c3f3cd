-- One row: what the stored statements call for, between bars. See the macro if_at_hand.
select concat('|', string_agg(needs.name, '|'), '|') as names
from {{ ref('report_needs') }} as needs
semi join {{ source('store', 'statements') }} as statements on needs.report = statements.report
