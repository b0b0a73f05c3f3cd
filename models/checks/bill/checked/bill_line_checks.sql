-- What is kept of each line of a bill.
select
    customer_code,
    month,
    line_item,
    name,
    source_month,
    billed::decimal(22, 2) as billed,
    supported::decimal(22, 2) as supported,
    ours::decimal(22, 2) as ours,
    overbilled::decimal(22, 2) as overbilled,
    findings,
    status,
    detail,
    customer_id,
    is_preliminary,
    kind,
    last_day,
    case when ours is not null then 'all' else coalesce(covered_arithmetic, 'none') end as arithmetic,
    case when differed then adjusted end::decimal(22, 2) as adjusted,
    {{ owed_by_account('billed', 'line_item') }}::decimal(22, 2) as net_amount,
    case
        when status = 'supported' and ours is null then least(abs(billed), abs(coalesce(only_summed, billed)))
    end::decimal(22, 2) as only_summed,
    status in ('differs', 'restated', 'doubtful') as needs_attention,
    differed,
    is_in_doubt,
    case when is_in_doubt then billed - comparable_sum end::decimal(22, 2) as doubted_excess,
    greatest(amounts, our_amounts) as rounded_amounts,
    overbilled_as_billed,
    billed = 0 and coalesce(supported, 0) = 0 and coalesce(comparable_sum, 0) = 0 and findings = 0
    and expected_adjustment is null as is_empty,
    has_proof,
    has_proof and not is_supported as is_disproved,
    reason,
    to_download,
    to_load,
    first_unknown,
    last_unknown,
    expected_adjustment,
    ours is not null and restated_by is null and (customer_id, month, line_item) not in (
        select (taken.customer_id, taken.month, taken.line_item) from {{ ref('bill_lines_of_pjms_positions') }} as taken
    ) as is_by_own_data
from {{ ref('bill_line_wording') }}
