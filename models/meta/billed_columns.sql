-- One row per calculated report and column that goes into a line item. A place counts the report's columns from 1.
{% set rows = [] %}
{% for report in describe_reports() %}
    {% for column in report.columns if column.get('line_item') %}
        {% set operands = [] %}
        {% for operand in report.columns if operand.name in column.operands %}
            {% do operands.append({
                'place': operand.position, 'number': operand.number, 'name': operand.header,
                'quantity_place': report.column[operand.quantity].position if 'quantity' in operand else 0,
            }) %}
        {% endfor %}
        {% do rows.append(dict(column, title=report.title, place=column.position, operands=operands)) %}
    {% endfor %}
{% endfor %}
{{ select_rows(rows, {
    'title': 'varchar', 'number': 'varchar', 'place': 'integer', 'line_item': 'integer', 'hint': 'varchar',
    'needs': 'varchar[]', 'operands': 'struct(place integer, number varchar, name varchar, quantity_place integer)[]',
}) }}
