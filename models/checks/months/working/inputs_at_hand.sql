-- One row per input that has rows, and one if a month is closed. Without any, our reports are empty.
{% for input in describe_inputs() %}
    select '{{ input.name }}' as name from main.{{ input.name }}
    having count(*) > 0
    union all
{% endfor %}
select 'closes' as name from {{ source('store', 'closes') }}
having count(*) > 0
