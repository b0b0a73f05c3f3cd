-- One row: what the stored statements call for, between bars. See the macro if_at_hand.
with names as (
    select
        report,
        unnest([report, case when kind not in ('report', 'list') then 'bills' end]) as name
    from {{ ref('known_reports') }}

    union all

    select
        report,
        coalesce(model, 'formulas') as name
    from {{ ref('rules') }}

    union all

    select
        report,
        unnest(quantities) as name
    from {{ ref('quantity_columns') }}
)

select concat('|', string_agg(names.name, '|'), '|') as names from names
semi join {{ source('store', 'statements') }} as statements on names.report = statements.report
