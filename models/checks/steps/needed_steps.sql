-- One row per model that can have rows for the statements at hand, with the models that it reads.
select
    name,
    sources
from {{ ref('step_sources') }}
where coalesce(contains(getvariable('at_hand')::varchar, '|' || needs || '|'), true)
