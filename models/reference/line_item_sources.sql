-- One row per known report, column and line item that it goes to. line_item is NULL for a column that goes nowhere.
{% set rows = reference_rows() | list %}
{% for schedule in reference_rows('schedules') %}
    {% for report in ['9&10ChDet', 'FRRSch9Ch'] %}
        {% for column, part in [('3012.29', 'charge'), ('3012.30', 'refund')] if part in schedule %}
            {% do rows.append({
                'report': report, 'column': column, 'line_item': schedule[part], 'by': '4000.74',
                'pattern': schedule.pattern, 'reading': part == 'refund' or schedule.get('reading'),
                'optional': report == 'FRRSch9Ch' and not schedule.get('frr'),
            }) %}
        {% endfor %}
    {% endfor %}
{% endfor %}

with reports as (
    select * from {{ ref('known_reports') }}
),

exceptions as (
    {{ select_rows(rows, {
        'report': 'varchar', 'column': 'varchar', 'line_item': 'integer', 'named_in': 'varchar', 'by': 'varchar',
        'pattern': 'varchar', 'stands_for': 'varchar', 'reading': 'boolean', 'optional': 'boolean',
    }) }}
),

report_columns as (
    select
        report,
        title,
        unnest(column_numbers) as column_number
    from reports
)

select
    report_columns.*,
    {{ line_item_by_number('report_columns.column_number') }} as line_item,
    false as is_reading,
    true as is_required
from report_columns
anti join exceptions
    on report_columns.report = exceptions.report and report_columns.column_number = exceptions."column"
where {{ line_item_by_number('report_columns.column_number') }} is not null

union all by name

select
    reports.report,
    reports.title,
    exceptions."column" as column_number,
    exceptions.line_item,
    exceptions.named_in,
    exceptions.by as by_column,
    exceptions.pattern,
    exceptions.stands_for,
    coalesce(exceptions.reading, false) as is_reading,
    exceptions.stands_for is null and exceptions.optional is not true as is_required
from exceptions
inner join reports on exceptions.report = reports.report
