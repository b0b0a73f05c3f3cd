-- One row per report, column and condition.
{% set rows = [] %}
{% for report, lines in (reference_rows() or {}).items() %}
    {% for line in lines %}
        {% set row = describe_assignment(line) %}
        {% set parts = modules.re.fullmatch('([a-z_ +]+?)(?: in (?:([0-9.]+)|(East|West)))?(?: less (.+))?', row.formula) %}
        {% set quantities = parts[1].split(' + ') %}
        {% set inputs = [] %}
        {% for input, given in reference_rows('inputs').items() if given | select('in', quantities) | first %}
            {% do inputs.extend([input] + ['nodes'] * (input == 'positions' and ' in ' in row.formula)) %}
        {% endfor %}
        {% do rows.append(dict(
            row, report=report, quantities=quantities, zone_column=parts[2], region=parts[3], less=parts[4], inputs=inputs
        )) %}
    {% endfor %}
{% endfor %}
{{ select_rows(rows, {
    'report': 'varchar', 'column_number': 'varchar', 'formula': 'varchar', 'condition': 'varchar',
    'quantities': 'varchar[]', 'zone_column': 'varchar', 'region': 'varchar', 'less': 'varchar',
    'inputs': 'varchar[]',
    'when_column': 'varchar', 'when_operator': 'varchar', 'when_value': 'varchar',
}) }}
