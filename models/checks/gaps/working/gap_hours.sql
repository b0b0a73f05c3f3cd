-- One row per report, account, gap and day, or hour where the gap has one.
with found as (
    {% for gap_model in var('gap_models') %}
        select * from {{ ref(gap_model) }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select distinct
    found.* exclude (topic),
    topics.report
from found
inner join {{ ref('report_gaps') }} as topics on found.topic = topics.topic
