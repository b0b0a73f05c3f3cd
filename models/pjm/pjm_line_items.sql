-- One row per line item that msrs can name or a stored bill has, with the reports that support it.
{{ config(alias='line_items') }}

with names as (
    select
        line_item,
        name,
        null::date as month
    from {{ ref('line_item_names') }}

    union all

    select
        line_item,
        name,
        month
    from {{ ref('bill_lines') }}
),

supports as (
    select
        line_item,
        string_agg(distinct report, ' ' order by report) as reports
    from {{ ref('line_item_sources') }}
    where stands_for is null
    group by line_item
)

select
    names.line_item,
    first(names.name order by names.month desc nulls last) as name,
    case when names.line_item >= 2000 then 'credit' else 'charge' end as side,
    max(supports.reports) as reports
from names
left join supports on names.line_item = supports.line_item
group by names.line_item
