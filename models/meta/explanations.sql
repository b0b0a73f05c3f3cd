-- One row per model that `msrs explain` can follow.
{% set rows = [] %}
{% for node in own_nodes() | sort(attribute='name') if node.config.meta.get('formulas') %}
    {% do rows.append(dict(node.config.meta, name=node.name, relation=node.schema ~ '.' ~ node.alias)) %}
{% endfor %}
{{ select_rows(rows, {
    'name': 'varchar', 'relation': 'varchar', 'label': 'varchar', 'sources': 'json', 'formulas': 'json',
}) }}
