-- One row per fault of a statement that takes no calculation to see.
select
    statement_id,
    day_id,
    line,
    column_number,
    'The amount is not a number' as problem,
    'wrong' as outcome
from {{ ref('statement_amounts') }}
where amount is null and statement_id in ({{ statements_in_scope() }})

union all by name

select
    statement_id,
    'There is no End of Report, so the file may be cut short' as problem,
    'wrong' as outcome
from {{ source('store', 'statements') }}
where not is_complete
