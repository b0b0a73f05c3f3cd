-- The rows of statement_amounts that are billed in scope.
select amounts.* from {{ ref('statement_amounts') }} as amounts
inner join {{ ref('month_days') }} as days on amounts.statement_id = days.statement_id and amounts.day_id = days.day_id
where days.is_in_scope
