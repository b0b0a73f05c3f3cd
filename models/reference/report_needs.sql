-- One row per report and thing that its statements call for: its own checks, a kind of rule, or a quantity of ours.
select
    report,
    report as name
from {{ ref('known_reports') }}

union

select
    report,
    'bills' as name
from {{ ref('known_reports') }}
where kind not in ('report', 'list')

union

select
    report,
    coalesce(model, 'formulas') as name
from {{ ref('rules') }}

union

select
    report,
    unnest(quantities) as name
from {{ ref('quantity_columns') }}
