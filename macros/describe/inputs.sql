{# Turns an input's YAML into the one description that its table, its tests and `msrs load` share. #}

{% macro describe_input(node) %}
    {% set input = dict(node.config.meta.input, name=node.name, description=node.description) %}
    {% if input.get('grain') not in ['none', 'month', 'day', 'interval'] %}
        {% do exceptions.raise_compiler_error(node.name ~ ' needs a grain: none, month, day or interval.') %}
    {% endif %}
    {% set columns = [] %}
    {% for column in node.columns.values() %}
        {% set meta = input_column_meta(column.config.meta) %}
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
    {% set members = [] %}
    {% for member, names in var('members').items() if node.name in names %}{% do members.append(member) %}{% endfor %}
    {% do input.update({
        'members': members,
        'columns': columns,
        'day_from': {'interval': to_eastern('interval_start_utc::timestamp'), 'month': 'month'}.get(input.grain),
        'rules': input.get('rules', []),
        'agreements': input.get('agreements', []),
    }) %}
    {{ return(input) }}
{% endmacro %}

{# YAML's anchors do not reach into other files, so `like: INPUT.COLUMN` takes over that column's description. #}
{% macro input_column_meta(meta) %}
    {% if 'like' not in meta %}
        {{ return(meta) }}
    {% endif %}
    {% set input, column = meta.like.split('.') %}
    {{ return(dict(graph.nodes['seed.msrs.' ~ input].columns[column].config.meta, **meta)) }}
{% endmacro %}

{% macro describe_inputs() %}
    {% set inputs = [] %}
    {% if execute %}
        {% for node in own_nodes() | sort(attribute='name') if node.config.meta.get('input') %}
            {% if node.name not in var('inputs') %}
                {% do exceptions.raise_compiler_error('Add ' ~ node.name ~ ' to vars.inputs in dbt_project.yml') %}
            {% endif %}
            {% do inputs.append(describe_input(node)) %}
        {% endfor %}
    {% endif %}
    {{ return(inputs) }}
{% endmacro %}

{% macro depend_on_inputs() -%}
    {% for name in var('inputs') %}{% do ref(name) %}{% endfor %}
{%- endmacro %}
