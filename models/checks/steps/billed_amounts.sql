-- One row per report row and billed amount, on either side. `set variable our_version` picks a closed version.
{{ depend_on_reports() }}
{% set our_version = "coalesce(getvariable('our_version')::varchar, 'latest')" %}
{% set closed_versions = ref('closed_versions') %}
{% set compared = ref('compared_statements') %}

{% for report in describe_reports() if report.line_items %}
    {% set key = report_key(report) %}
    select
        {{ quoted(report.abbreviation) }} as report,
        coalesce(ours.customer_id, pjm.customer_id) as customer_id,
        coalesce(ours.customer_code, pjm.customer_code) as customer_code,
        coalesce(ours.date, pjm.date) as date,
        concat_ws('/', {% for name in key[2:] %}coalesce(ours.{{ name }}, pjm.{{ name }})::varchar, {% endfor %} null)
            as key,
        pjm.customer_id is not null as has_pjm_row,
        ours.customer_id is not null as has_our_row,
        unnest([
            {% for column in report.columns if column.get('line_item') %}
                {{ billed_amount(report, column) }}{{ ',' if not loop.last }}
            {% endfor %}
        ], max_depth := 2)
    from (
        select * from reports.{{ report.view }} where {{ our_version }} = 'latest'
        union all
        select * from closed.{{ report.view }}
        where
            {{ our_version }} <> 'latest'
            and version in (select version from {{ closed_versions }} where list_contains(selected_by, {{ our_version }}))
    ) as ours
    full join (
        select * from store.pjm_{{ report.view }} semi join {{ compared }} using (file_id, customer_id, date, version)
    ) as pjm
        on ours.customer_id = pjm.customer_id and ours.date = pjm.date
        {% for name in key[2:] %}
            {% set fold = '' if name.endswith('_id') else 'upper' %}
            and {{ fold }}(ours.{{ name }}) is not distinct from {{ fold }}(pjm.{{ name }})
        {% endfor %}
    {{ 'union all' if not loop.last }}
{% endfor %}
