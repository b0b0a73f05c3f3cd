{# Reads the reference data that a model keeps in its YAML. #}

{% macro reference_rows(name='rows') %}
    {{ return(model.config.meta[name] if execute else []) }}
{% endmacro %}

{# The first pattern of line_item_sources that `text` in the column `by` matches.
   Written out, since DuckDB compiles only constants once. #}
{% macro first_pattern(text, by) -%}
    {% set sources = graph.nodes['model.msrs.line_item_sources'].config.meta if execute else {} %}
    case
        {% for source in sources.get('rows', []) + sources.get('schedules', []) if 'pattern' in source %}
            when {{ by }} = '{{ source.get('by', '4000.74') }}' and regexp_matches({{ text }}, {{ quoted(source.pattern) }}, 'i')
                then {{ quoted(source.pattern) }}
        {% endfor %}
        when false then ''
    end
{%- endmacro %}
