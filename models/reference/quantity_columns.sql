-- One row per report, column and condition, with the inputs to load for it.
{% set pattern = '([a-z_ +]+?)(?: in (?:([0-9.]+)|(East|West)))?(?: less (.+))?' %}
{% set rows = [] %}
{% for report, lines in (reference_rows() or {}).items() %}
    {% for line in lines %}
        {% set row = describe_assignment(line) %}
        {% set names, zone_column, region, less = modules.re.fullmatch(pattern, row.formula).groups() %}
        {% do rows.append(dict(
            row, report=report, quantities=names.split(' + '), zone_column=zone_column, region=region, less=less
        )) %}
    {% endfor %}
{% endfor %}

with first_inputs as (
    select
        quantity,
        arg_min(input, position) as input
    from {{ ref('quantity_sources') }}
    group by quantity
),

columns as (
    {{ select_rows(rows, {
        'report': 'varchar', 'column_number': 'varchar', 'formula': 'varchar', 'condition': 'varchar',
        'quantities': 'varchar[]', 'zone_column': 'varchar', 'region': 'varchar', 'less': 'varchar',
        'when_column': 'varchar', 'when_operator': 'varchar', 'when_value': 'varchar',
    }) }}
)

select
    columns.*,
    list_contains(columns.quantities, 'deviations') as has_reading,
    (
        select
            list(distinct input)
            || case when bool_or(input = 'positions') and columns.formula like '% in %' then ['nodes'] else [] end
        from first_inputs
        where list_contains(columns.quantities, first_inputs.quantity)
    ) as inputs
from columns
