-- One row per line item. The reports that msrs calculates name their own.
{% set names = dict(reference_rows() or {}) %}
{% for report in describe_reports() %}
    {% do names.update(report.line_items) %}
{% endfor %}
{% set rows = [] %}
{% for line_item, name in names.items() %}
    {% do rows.append({'line_item': line_item, 'name': name}) %}
{% endfor %}
{{ select_rows(rows, {'line_item': 'integer', 'name': 'varchar'}) }}
