-- Exactly, since a summary adds the rounded figures. One empty figure empties the sum, and no figures make 0.
{% for part in ['congestion', 'loss'] %}
    select
        '{{ part }}' as part,
        summary.customer_code,
        summary.ept_hour_ending
    from {{ ref(part ~ '_charge_summary') }} as summary
    left join {{ ref('explicit_' ~ part ~ '_charges') }} as details
        on summary.customer_id = details.customer_id and summary.interval_start_utc = details.interval_start_utc
    group by summary.customer_code, summary.ept_hour_ending
    having
        {% for charge in ['da_explicit_' ~ part ~ '_charge', 'bal_explicit_' ~ part ~ '_charge'] %}
            {{ 'or' if not loop.first }} max(summary.{{ charge }}) is distinct from case
                when count(details.{{ charge }}) = count(details.customer_id)
                    then coalesce(sum(details.{{ charge }}), 0)
            end
        {% endfor %}
    {{ 'union all' if not loop.last }}
{% endfor %}
