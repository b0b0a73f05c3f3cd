-- One row per model, with every model that it reads, directly or through others.
{% set rows = [] %}
{% for node in own_nodes() if node.resource_type == 'model' %}
    {% for source in node.depends_on.nodes if source.startswith('model.') %}
        {% do rows.append({'name': node.name, 'needs': node.config.meta.get('needs'), 'source': source.split('.')[-1]}) %}
    {% endfor %}
{% endfor %}

with recursive direct as (
    {{ select_rows(rows, {'name': 'varchar', 'needs': 'varchar', 'source': 'varchar'}) }}
),

reached as (
    select * from direct
    union
    select
        reached.name,
        reached.needs,
        direct.source
    from reached
    inner join direct on reached.source = direct.name
)

select
    name,
    needs,
    list(source order by source) as sources
from reached
group by name, needs
