-- One row per line item that a bill could have, with its component: the user's, else the usual one.
select
    items.range::integer as line_item,
    coalesce(own.component, usual.component, 'other') as component
from range(1000, 3000) as items
left join {{ ref('cost_components') }} as own on items.range = own.line_item
left join {{ ref('usual_components') }} as usual on items.range between usual.first_line_item and usual.last_line_item
