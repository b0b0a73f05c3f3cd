-- A sum may miss its summary cell by half of the last digit of each number that is printed, and by no more.
{% set half_digit = {2: '0.005', 6: '0.0000005', 9: '0.0000000005'} %}
{% set cells = [] %}
{% for part in ['congestion', 'loss'] %}
    {% for side, amount in [('withdrawal', 'charge'), ('injection', 'credit')] %}
        {% set name = part ~ '_' ~ side %}
        {% do cells.extend([
            (part, 'da_' ~ name ~ '_mwh', 9, 'da_' ~ side ~ '_mwh', 9),
            (part, 'bal_' ~ name ~ '_dev', 9, 'bal_' ~ side ~ '_deviation_mwh', 9),
            (part, 'da_' ~ name ~ '_' ~ amount, 2, 'da_' ~ name ~ '_' ~ amount, 6),
            (part, 'bal_' ~ name ~ '_' ~ amount, 2, 'bal_' ~ name ~ '_' ~ amount, 6),
        ]) %}
    {% endfor %}
{% endfor %}

with compared as (
    select
        congestion.customer_code,
        congestion.ept_hour_ending,
        unnest([
            {% for part, cell, cell_scale, detail, detail_scale in cells %}
                {
                    'name': '{{ cell }}',
                    'printed': max({{ part }}.{{ cell }})::decimal(32, 9),
                    'summed': {{ strict_sum('details.' ~ detail, 'details.pnode_id is not null') }}::decimal(32, 9),
                    'slack': {{ half_digit[cell_scale] }} + count(details.pnode_id) * {{ half_digit[detail_scale] }}
                }{{ ',' if not loop.last }}
            {% endfor %}
        ]) as cell
    from {{ ref('congestion_charge_summary') }} as congestion
    inner join {{ ref('loss_charge_summary') }} as loss
        on congestion.customer_id = loss.customer_id and congestion.interval_start_utc = loss.interval_start_utc
    left join {{ ref('implicit_congestion_and_loss_charge_details') }} as details
        on congestion.customer_id = details.customer_id and congestion.interval_start_utc = details.interval_start_utc
    group by congestion.customer_code, congestion.ept_hour_ending
)

select * from compared
where (cell['printed'] is null) <> (cell['summed'] is null) or abs(cell['printed'] - cell['summed']) > cell['slack']
