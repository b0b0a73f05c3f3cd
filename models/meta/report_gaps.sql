-- One row per report and topic of gaps that concerns it.
{% set rows = [] %}
{% for report in describe_reports() %}
    {% for topic in report.gaps %}{% do rows.append({'report': report.abbreviation, 'topic': topic}) %}{% endfor %}
{% endfor %}
{{ select_rows(rows, {'report': 'varchar', 'topic': 'varchar'}) }}
