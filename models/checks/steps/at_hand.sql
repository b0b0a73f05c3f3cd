-- One row: the stored titles, and what their statements call for, between bars. See the macro if_at_hand.
with names as (
    select distinct case when kind in ('report', 'list') then title else 'bills' end as name
    from {{ source('store', 'statements') }}

    union all

    select needs.name from {{ ref('report_needs') }} as needs
    semi join {{ source('store', 'statements') }} as statements on needs.report = statements.report
)

select concat('|', string_agg(name, '|'), '|') as names from names
