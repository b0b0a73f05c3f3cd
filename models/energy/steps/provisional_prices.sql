-- One row per day and zone or residual aggregate whose real-time prices came before PJM had settled them.
{% set settled_on %}(date_trunc('month', DAY) + interval 1 month + interval 9 day)::date{% endset %}

with early_files as (
    select
        files.file_id,
        {{ to_eastern('events.happened_at_utc') }}::date as loaded_on
    from {{ source('store', 'files') }} as files
    inner join {{ source('store', 'events') }} as events on files.load_id = events.event_id
    where files.holds = 'prices' and loaded_on < {{ settled_on | replace('DAY', 'files.last_day') }}
)

select distinct
    prices.date,
    prices.pnode_id,
    {{ settled_on | replace('DAY', 'prices.date') }} as settled_on
from {{ ref('prices') }} as prices
inner join early_files on prices.file_id = early_files.file_id
left join {{ ref('nodes') }} as nodes on prices.pnode_id = nodes.pnode_id
where
    prices.market = 'RT'
    and early_files.loaded_on < settled_on
    and regexp_matches(coalesce(prices.pnode_type, nodes.type), '^(ZONE|RESIDUAL)')
