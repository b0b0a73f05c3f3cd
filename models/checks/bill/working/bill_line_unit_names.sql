-- One row per line of a bill with a difference that is of some units, or that a unit's own report shows.
with named as (
    select
        customer_id,
        month,
        line_item,
        unit_name
    from {{ ref('bill_line_findings') }}
    where unit_name is not null

    union

    select
        customer_id,
        month,
        line_item,
        unit_name
    from {{ ref('reconciliation_amounts') }}
    where only_names_the_unit and is_compared and outcome = 'differs'
)

select
    customer_id,
    month,
    line_item,
    concat(
        array_to_string(list(unit_name order by unit_name)[:3], ', '),
        ' and ' || nullif(greatest(count(*) - 3, 0), 0) || ' more'
    ) as unit_names
from named
group by customer_id, month, line_item
