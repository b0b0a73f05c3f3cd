-- One row per account, day, unit and amount that its earnings add up.
with units as (
    select * from {{ ref('stg_units') }}
),

-- Nothing says how a resource of several units divides, so it has a row of its own.
resources as (
    select
        customer_id,
        resource_id,
        case when count(*) = 1 then min(unit_id) end as unit_id,
        string_agg(unit_name, ' + ' order by unit_name) as unit_name
    from units
    group by customer_id, resource_id
),

amounts as (
    select
        * exclude (resource_id),
        true as is_pjms
    from {{ ref('stated_earnings') }}
    where product <> 'capacity'

    union all by name

    select
        capacity.* exclude (resource_id),
        resources.unit_id,
        resources.unit_name,
        'capacity' as product,
        capacity.stated::decimal(33, 15) as amount
    from {{ ref('capacity_earnings') }} as capacity
    inner join resources on {{ same('customer_id, resource_id', 'capacity', 'resources') }}

    union all by name

    select
        customer_id,
        date,
        unit_id,
        'fixed' as product,
        'RevReq' as report,
        'Line item ' || line_item as column_name,
        credit::decimal(22, 6) as stated,
        credit::decimal(33, 15) as amount,
        false as is_pjms
    from {{ ref('revenue_requirement_credits') }}
)

select
    amounts.* replace (
        coalesce(
            units.unit_name,
            case when amounts.unit_id is not null then max(amounts.unit_name) over (partition by amounts.unit_id) end,
            amounts.unit_name
        ) as unit_name
    ),
    codes.customer_code,
    strftime(amounts.date, '%Y-%m') as month,
    case when amounts.is_pjms then 'statements' else 'reports' end as page
from amounts
left join units on amounts.unit_id = units.unit_id
left join {{ ref('statement_accounts') }} as codes on amounts.customer_id = codes.customer_id
