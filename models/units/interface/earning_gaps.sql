-- One row per account, month and thing that its earnings lack.
with months as (
    select distinct
        customer_id,
        customer_code,
        month,
        last_day(date) as last_day
    from {{ ref('earning_rows') }}
),

covered as (
    select
        months.*,
        reports.report,
        reports.products,
        count(distinct days.date) as days
    from months
    cross join (values ('GenLmpCh', 'energy'), ('GenCr', 'regulation, reserves and uplift'))
        as reports (report, products)
    left join {{ ref('statement_coverage') }} as days
        on
            months.customer_id = days.customer_id
            and months.last_day = last_day(days.date)
            and reports.report = days.report
            and days.is_standing
            and not days.is_unsettled
    group by all
)

select
    customer_code,
    month,
    concat(
        report, ' is loaded for ', days, ' of ', day(last_day), ' days. Download it for the rest, to see all of its ',
        products, '.'
    ) as problem
from covered
where days < day(last_day)

union

select
    months.customer_code,
    months.month,
    'The capacity of resource ' || capacity.resource_id || ' is left out: no unit has that resource_id.' as problem
from months
inner join {{ ref('capacity_earnings') }} as capacity
    on months.customer_id = capacity.customer_id and months.last_day = last_day(capacity.date)
anti join {{ ref('stg_units') }} as units on {{ same('customer_id, resource_id', 'capacity', 'units') }}
