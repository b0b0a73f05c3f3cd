-- One row per report, account, gap and day, or hour where the gap has one.
{# A bill that reconciles an earlier month's load needs these for that month too. #}
{% set reach_back = ['position_series_gaps', 'provisional_price_gaps'] %}

with found as (
    {% for gap_model in var('gap_models') %}
        select * from {{ ref(gap_model) }}
        where {{ in_sources_of_scope('date') if gap_model in reach_back else in_scope('date') }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select distinct
    found.* exclude (topic),
    topics.report
from found
inner join {{ ref('report_gaps') }} as topics on found.topic = topics.topic
