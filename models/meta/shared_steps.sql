-- One row per step that is worth calculating once for several reports.
{% set rows = [] %}
{% for node in own_nodes() if node.config.meta.get('shared') %}
    {% do rows.append({'name': node.name}) %}
{% endfor %}
{{ select_rows(rows, {'name': 'varchar'}) }}
