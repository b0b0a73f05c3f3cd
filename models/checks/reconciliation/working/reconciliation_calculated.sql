-- One row per paired row and billed amount, with its operands. An amount whose column PJM dropped has no statement.
{% set needs = describe_reports() | sum(attribute='columns', start=[]) | map(attribute='needs', default=[]) | list %}

with loaded as (
    select
        customer_id,
        date,
        list(input) as inputs
    from {{ ref('input_days') }}
    where input in (null{% for name in needs | sum(start=[]) | unique %}, '{{ name }}'{% endfor %})
    group by customer_id, date
),

amounts as (
    select
        pairs.*,
        billed.* exclude (title),
        list_contains(statements.column_numbers, billed.number) as is_covered,
        list_concat(own.inputs, common.inputs) as at_hand
    from {{ ref('reconciliation_pairs') }} as pairs
    inner join {{ ref('billed_columns') }} as billed on pairs.title = billed.title
    left join {{ source('store', 'statements') }} as statements on pairs.statement_id = statements.statement_id
    left join loaded as own on pairs.customer_id = own.customer_id and pairs.date = own.date
    left join loaded as common on common.customer_id is null and pairs.date = common.date
)

select
    report,
    customer_id,
    customer_code,
    date,
    date as last_date,
    hour_start,
    {{ month_of('date') }} as month,
    key,
    number as column_number,
    line_item,
    case when is_covered then statement_id end as statement_id,
    day_id,
    line,
    pjm_version,
    is_compared,
    is_billed,
    our_numbers is not null as has_our_row,
    pjm_numbers[place]::decimal(33, 13) as pjm,
    our_numbers[place]::decimal(33, 13) as ours,
    hint,
    needs as inputs,
    case when line_item in (1200, 1210, 1220) then 'DA' end as market,
    nullif(array_to_string(list_filter(needs, lambda need: list_contains(at_hand, need) is not true), ' and '), '')
        as missing_inputs,
    list_transform(operands, lambda operand: {
        'number': operand.number,
        'name': operand.name,
        'pjm': pjm_numbers[operand.place]::decimal(33, 13),
        'ours': our_numbers[operand.place]::decimal(33, 13),
        'is_same_quantity': coalesce(pjm_numbers[operand.quantity_place] = our_numbers[operand.quantity_place], false)
    }) as operands
from amounts
