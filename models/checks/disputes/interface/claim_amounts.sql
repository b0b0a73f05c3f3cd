-- The rows of claimable_amounts for the chosen account, days and line items.
select * from {{ ref('claimable_amounts') }}
where {{ is_claimed() }}
