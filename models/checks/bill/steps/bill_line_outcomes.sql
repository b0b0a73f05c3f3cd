-- The rows of bill_line_checks, with those settled that a load reconciliation evens out, and what proves each.
select
    lines.* replace (
        case when offsets.detail is null then lines.status else 'settled' end as status,
        case when offsets.detail is null then lines.overbilled else 0 end::decimal(22, 2) as overbilled,
        case when offsets.detail is null then lines.only_summed end as only_summed,
        case when offsets.detail is null then lines.to_download else [] end as to_download,
        lines.needs_attention and offsets.detail is null as needs_attention,
        coalesce(offsets.detail, lines.detail) as detail,
        coalesce(offsets.detail, lines.reason) as reason
    ),
    case
        when lines.is_by_own_data then 'yours'
        when lines.status = 'unchecked' and offsets.detail is null then 'none'
        else 'pjm'
    end as proof
from {{ ref('bill_line_checks') }} as lines
left join {{ ref('bill_offsets') }} as offsets
    on {{ same('customer_id, month, line_item', 'lines', 'offsets') }} and lines.source_month is null
