{# The nodes that describe the product. Those of a project that imports it may use the same keys in `meta`. #}
{% macro own_nodes() %}
    {{ return(graph.nodes.values() | selectattr('package_name', 'eq', 'msrs') | list if execute else []) }}
{% endmacro %}
