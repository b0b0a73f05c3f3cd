{#
    The columns of a gap. Reports list the topics that concern them. `problem` and `remedy` are SQL, and
    checks.gaps joins them into the message, with the hours between them where `hour` is given.
    A warning that can leave our figure wrong names the input that it `doubts`.
#}
{% macro gap(severity, code, topic, problem, remedy, customer_id='customer_id', hour='null', doubts=none) -%}
    '{{ severity }}' as severity,
    '{{ code }}' as code,
    '{{ topic }}' as topic,
    date,
    {{ customer_id }}::integer as customer_id,
    {{ hour }}::timestamp as hour_start,
    {{ problem }} as problem,
    {{ remedy }} as remedy,
    {{ quoted(doubts) if doubts else 'null::varchar' }} as doubted_input
{%- endmacro %}

{# The same for each row of one run of days within a month, of the rows that share `series`. #}
{% macro run_of_days(series) -%}
    date - dense_rank() over (partition by {{ series }}, {{ month_of('date') }} order by date)::integer
{%- endmacro %}

{# A remedy that ends in a row to paste, from the columns customer_code, first_day, last_day, pnode_id and kind. #}
{% macro load_positions_or_zero() -%}
    'load positions. Only if there was none, load this row under the header '
    || 'customer_code,market,start_date,end_date,pnode_id,kind,mw: '
    || concat_ws(',', customer_code, 'RT', first_day, last_day, pnode_id, kind, 0)
{%- endmacro %}
