-- The rows of quantity_parts for the accounts and months of the cells to reprice.
with months as (
    select distinct
        customer_id,
        {{ month_of('date') }} as month
    from {{ ref('repricing_cells') }}
    where area_kind is distinct from 'unit'
)

select parts.* from {{ ref('quantity_parts') }} as parts
inner join months on parts.customer_id = months.customer_id and {{ month_of('parts.date') }} = months.month
