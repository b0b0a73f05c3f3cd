-- One row per report and thing that its statements call for: a kind of rule, our quantities, and each of those.
select
    report,
    coalesce(model, 'formulas') as name
from {{ ref('rules') }}

union

select
    report,
    unnest(quantities || ['quantities']) as name
from {{ ref('quantity_columns') }}
