{#
    The columns of a gap. Reports list the topics that concern them. `problem` and `remedy` are SQL, and
    checks.gaps joins them into the message, with the hours between them where `hour` is given.
#}
{% macro gap(severity, code, topic, problem, remedy, customer_id='customer_id', hour='null') -%}
    '{{ severity }}' as severity,
    '{{ code }}' as code,
    '{{ topic }}' as topic,
    date,
    {{ customer_id }}::integer as customer_id,
    {{ hour }}::timestamp as hour_start,
    {{ problem }} as problem,
    {{ remedy }} as remedy
{%- endmacro %}
