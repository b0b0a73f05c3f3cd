-- One row per report and thing that its statements call for: a kind of rule, or a quantity of ours.
select
    report,
    coalesce(model, 'formulas') as name
from {{ ref('rules') }}

union

select
    report,
    unnest(quantities) as name
from {{ ref('quantity_columns') }}
