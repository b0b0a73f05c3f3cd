{#
    A join's condition: a row of input_doubts touches `amounts`, which are billed in `month` and rest on `inputs`.
    On either side, `market` is empty for both.
#}
{% macro is_doubted_by(doubts, amounts) -%}
    {{ amounts }}.customer_id = {{ doubts }}.customer_id
    and {{ month_of(amounts ~ '.date') }} = {{ doubts }}.month
    and list_contains({{ amounts }}.inputs, {{ doubts }}.input)
    and ({{ amounts }}.month = {{ doubts }}.month or {{ doubts }}.reaches_later_bills)
    and coalesce({{ amounts }}.market = {{ doubts }}.market, true)
{%- endmacro %}
