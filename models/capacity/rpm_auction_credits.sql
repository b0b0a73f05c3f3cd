-- RPMAucCr: one row per account, day, resource and auction.
select
    {{ daily_columns('awards') }},
    awards.resource_id,
    awards.resource_name,
    awards.auction as rpm_auction,
    awards.cleared_mw::decimal(22, 6) as cleared_capacity,
    awards.daily_price::decimal(22, 6) as capacity_price,
    {{ cents('cleared_capacity * capacity_price') }} as rpm_auction_credit,
    awards.make_whole_mw::decimal(22, 6) as make_whole_mw,
    {{ cents('awards.make_whole_mw * capacity_price') }} as rpm_auction_make_whole_credit,
    {{ version_column('awards') }}
from {{ ref('stg_capacity_awards') }} as awards
{{ join_account_and_version('awards') }}
