{# Turns an input's YAML into the one description that its table, its tests and `msrs load` share. #}

{% macro describe_input(node) %}
    {% set input = dict(node.config.meta.input, name=node.name, description=node.description) %}
    {% set columns = [] %}
    {% for column in node.columns.values() %}
        {% set meta = column.config.meta %}
        {% do columns.append(dict(
            meta,
            input=node.name,
            position=loop.index,
            name=column.name,
            type=column.data_type,
            description=column.description,
            is_key=column.name in input.key,
            optional=meta.get('optional', false),
            capitals=meta.get('capitals', false),
        )) %}
    {% endfor %}
    {% do input.update({
        'columns': columns,
        'has_intervals': 'interval_start_utc' in node.columns,
        'rules': input.get('rules', []),
        'agreements': input.get('agreements', []),
    }) %}
    {{ return(input) }}
{% endmacro %}

{% macro describe_inputs() %}
    {% set inputs = [] %}
    {% if execute %}
        {% for node in graph.nodes.values() | sort(attribute='name') if node.config.meta.get('input') %}
            {% do inputs.append(describe_input(node)) %}
        {% endfor %}
    {% endif %}
    {{ return(inputs) }}
{% endmacro %}
