-- One row per name by which a rule may call a known report, in lower case.
select distinct
    lower(unnest([report, title, short_name] || other_titles)) as name,
    report as abbreviation,
    view is not null as is_calculated
from {{ ref('known_reports') }}
