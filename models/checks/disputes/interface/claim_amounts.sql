-- The rows of claimable_amounts for the chosen account, days and line items. A bill has no days, so it counts only
-- for its whole month.
select * from {{ ref('claimable_amounts') }}
where {{ is_chosen() }} and {{ in_scope('last_date') }} and {{ is_listed('line_item', 'line_items') }}
