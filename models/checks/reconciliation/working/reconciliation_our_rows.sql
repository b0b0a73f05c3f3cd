-- One row per row of our billed reports, in the shape of PJM's, with the numbers that are compared.
-- `msrs reconcile --version` takes a closed version in place of the live reports.
{{ depend_on_reports() }}
{% set is_live = chosen_version() ~ " = 'latest'" %}

with closed_versions as (
    select version from {{ ref('closed_versions') }}
    where list_contains(selected_by, {{ chosen_version() }})
)

{% for report in describe_reports() if report.line_items and report.layout != 'own' %}
    {% set billed = report.columns | selectattr('line_item') | list %}
    {% set compared = billed | map(attribute='name') | list + billed | sum(attribute='operands', start=[]) %}
    select
        {{ quoted(report.abbreviation) }} as report,
        {{ quoted(report.title) }} as title,
        customer_id,
        customer_code,
        date,
        {{ 'interval_start_utc' if report.is_hourly else 'null::timestamp' }} as hour_start,
        concat_ws('/', {{ (report_key(report)[2:] + ['null']) | join(', ') }}) as key,
        [
            {% for column in report.columns %}
                {{ column.name ~ '::decimal(38, 13)' if column.name in compared else 'null' }}{{ ',' if not loop.last }}
            {% endfor %}
        ] as numbers
    from query_table(case when {{ is_live }} then 'reports.{{ report.view }}' else 'closed.{{ report.view }}' end)
    where
        {{ in_scope('date') }}
        and ({{ is_live }} or version in (select closed_versions.version from closed_versions))
    {{ 'union all' if not loop.last }}
{% endfor %}
