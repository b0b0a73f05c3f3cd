-- The rows of disputable_amounts, but for a preliminary bill's. What a load reconciliation has evened out counts as
-- adjusted, on the day that had it.
select
    amounts.* replace (
        case
            when offsets.line_item is null or amounts.source like '%adjustment of%' then amounts.adjusted
            else nullif(-amounts.overbilled, 0)
        end::decimal(22, 2) as adjusted
    )
from {{ ref('disputable_amounts') }} as amounts
left join {{ ref('bill_offsets') }} as offsets on {{ same('customer_id, month, line_item', 'amounts', 'offsets') }}
where not amounts.is_preliminary
