-- One row per title of a report. Those that msrs calculates bring their columns from their own YAML.
{% set rows = [] %}
{% for row in reference_rows() %}
    {% do rows.append(dict(row, column_numbers=row.get('columns', '').split())) %}
{% endfor %}
{% for report in describe_reports() if report.layout != 'own' %}
    {% set numbers = report.columns | selectattr('is_exported') | map(attribute='number') | list %}
    {% set has_reading = 'reading' in report.calculations | map(attribute='evidence') %}
    {% do rows.append(dict(report, report=report.abbreviation, column_numbers=numbers, has_reading=has_reading)) %}
{% endfor %}

select
    * replace (
        coalesce(short_name, title) as short_name,
        coalesce(other_titles, []) as other_titles,
        coalesce(kind, 'report') as kind,
        coalesce(has_reading, false) as has_reading
    )
from ({{ select_rows(rows, {
    'report': 'varchar', 'title': 'varchar', 'short_name': 'varchar', 'other_titles': 'varchar[]', 'kind': 'varchar',
    'first_day': 'date', 'last_day': 'date', 'column_numbers': 'varchar[]', 'view': 'varchar',
    'has_reading': 'boolean',
}) }}) as reports
