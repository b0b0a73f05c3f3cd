{# What a difference on a balancing line says, where a day from `first_day` to `last_day` has a provisional price. #}
{% macro provisional_note(row, first_day, last_day) -%}
    case
        when {{ row }}.line_item in (1205, 1215, 1225) and (
            select count(*) from {{ ref('gap_hours') }} as gaps
            where
                gaps.code = 'provisional_price' and gaps.customer_id = {{ row }}.customer_id
                and gaps.date between {{ first_day }} and {{ last_day }}
        ) > 0 then 'Our real-time prices are provisional: `msrs fetch prices` gets the settled ones from the 10th.'
    end
{%- endmacro %}
