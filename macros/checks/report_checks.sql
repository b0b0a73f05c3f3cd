{# What must hold on any report, ours or PJM's. The dbt tests and checks.arithmetic both run these. #}

{# Each row that a calculation applies to, with `printed`, `expected` and the `slack` that short printing allows. #}
{% macro calculation_results(rows, report, calculation, is_ours='true') %}
    {% set column = calculation.column_name %}
    {% set operands = columns_named_in(calculation.formula, {'columns': report.column}) %}
    {% set conditions = columns_named_in(calculation.get('when') or '', {'columns': report.column}) %}
    {% set numbers = ([column] + operands + conditions) | unique | select('in', number_columns(report)) %}
    select
        *,
        {{ column }}::decimal(38, 13) as printed,
        {# The list tells a result that overflows, and is empty, from a row that has none. #}
        try([case
            when {{ calculation.get('when') or 'true' }} then ({{ calculation.formula }})::decimal(28, 13)
            else ({{ calculation.get('otherwise', 'null') }})::decimal(28, 13)
        end]) as worked,
        worked[1]::decimal(38, 13) as expected,
        try(({{ calculation.get('slack', 0) }})::decimal(38, 13)) as slack
    from (
        select * replace (
            {% for name in numbers %}coalesce({{ name }}, 0) as {{ name }}{{ ', ' if not loop.last }}{% endfor %}
        )
        from {{ rows }}
        {# A gap empties an operand and its result together. Any other empty cell counts as 0, and so shows. #}
        where not ({{ column }} is null and ({{ operands | join(' is null or ') }} is null))
        {# An amount with slack does not come from the printed operands, so its gap may leave them filled. #}
        {% if calculation.get('slack') %}and not ({{ column }} is null and {{ is_ours }}){% endif %}
    ) as filled
    where expected is not null or worked is null
{% endmacro %}

{% macro number_columns(report) %}
    {% set names = [] %}
    {% for column in report.columns if column.type.startswith('decimal') %}
        {% do names.append(column.name) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}

{# A rule says nothing of an empty cell: that is a gap, or shows in a calculation. #}
{% macro broken_rule(rows, holds) %}
    select * from {{ rows }} where not ({{ holds }})
{% endmacro %}

{# Every row of a key but its first. `scope` keeps PJM's files apart. #}
{% macro repeated_keys(rows, report, scope=[], order='version') %}
    select * from {{ rows }}
    qualify row_number() over (
        partition by {{ (scope + report_key(report) + ['version']) | join(', ') }} order by {{ order }}
    ) > 1
{% endmacro %}

{% macro mismatched_hour_labels(rows) %}
    select * from {{ rows }}
    where
        ept_hour_ending is distinct from {{ ept_label('date', 'interval_start_utc') }}
        or gmt_hour_ending is distinct from {{ gmt_label('interval_start_utc') }}
{% endmacro %}

{# The hours that are absent from a day that has rows. #}
{% macro missing_hours(rows, scope=[]) %}
    {% set day = (scope + ['customer_id', 'customer_code', 'date', 'version']) | join(', ') %}
    select {{ day }}, {{ ept_label('date', 'hour_start') }} as ept_hour_ending
    from (
        select {{ day }}, list(interval_start_utc) as present, unnest({{ hours_of_day('date') }}) as hour_start
        from {{ rows }}
        group by {{ day }}
    ) as hours
    where not list_contains(present, hour_start)
{% endmacro %}
