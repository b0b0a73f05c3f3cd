-- One row per report that MSRS may have, and line item that it supports. A report that supports none has one row.
with supported as (
    select
        report,
        line_item
    from {{ ref('line_item_sources') }}
    -- The reports by unit are behind a generator's credits.
    where stands_for is null or line_item >= 2000

    union all

    select
        'GenCr' as report,
        line_item
    from {{ ref('line_item_sources') }}
    where report = 'GenPortCr'
),

taught as (
    select
        coalesce(known.short_name, rules.report) as name,
        rules.line_item,
        rules.start_date as first_day,
        rules.end_date as last_day
    from {{ ref('rules') }} as rules
    left join {{ ref('known_reports') }} as known on upper(rules.report) in (upper(known.report), upper(known.title))
    where rules.line_item is not null
)

select distinct
    known.short_name as name,
    known.kind,
    known.first_day,
    known.last_day,
    supported.line_item,
    known.report in ('BLIAdj', 'BLITransf')
    or (known.report in ('GenCr', 'GenLmpCh') and (select count(*) from {{ ref('units') }}) > 0) as is_behind_every_bill
from {{ ref('known_reports') }} as known
left join supported on known.report = supported.report

union by name

select
    *,
    'report' as kind,
    false as is_behind_every_bill
from taught
