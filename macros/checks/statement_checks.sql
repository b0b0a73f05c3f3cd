{# Every check of one report on PJM's statements, one row per calculation and one per broken rule. #}
{% macro statement_checks(report) %}
    {% set rows = 'store.pjm_' ~ report.view %}
    {% set is_ours = "file_id in (select file_id from store.statements where account_name like '% (shadow)')" %}
    {% for calculation in report.calculations %}
        {% set column = report.column[calculation.column_name] %}
        {% set formula = namespace(words=calculation.formula) %}
        {% for operand in columns_named_in(calculation.formula, {'columns': report.column}) %}
            {% set number = report.column[operand].number %}
            {% set formula.words = modules.re.sub('\\b' ~ operand ~ '\\b', number, formula.words) %}
        {% endfor %}
        {% set when = 'coalesce(' ~ calculation.when ~ ', false)' if calculation.get('when') else 'true' %}
        select
            file_id, line, customer_code, date, {{ quoted(column.number) }} as column_number, printed, expected, slack,
            {{ quoted(column.header ~ ' should be ') }}
            || case
                when {{ when }} then {{ quoted(formula.words) }}
                else {{ quoted(calculation.get('otherwise') ~ ' on this row') }}
            end as problem
        from ({{ calculation_results(rows, report, calculation, is_ours) }})
        union all by name
    {% endfor %}

    {% for rule in report.rules %}
        {{ broken_rows(broken_rule(rows, rule.holds), report.column[rule.column_name], quoted(rule.problem)) }}
        union all by name
    {% endfor %}

    {% if report.is_hourly %}
        {{ broken_rows(
            mismatched_hour_labels(rows), report.column.gmt_hour_ending,
            "'EPT hour ending ' || ept_hour_ending || ' is not GMT hour ending ' || gmt_hour_ending"
        ) }}
        union all by name
    {% endif %}

    {% if report.get('whole_days') %}
        select file_id, customer_code, date, 'Hour ending ' || ept_hour_ending || ' is missing' as problem
        from ({{ missing_hours(rows, scope=['file_id']) }})
        union all by name
    {% endif %}

    {{ broken_rows(
        repeated_keys(rows, report, scope=['file_id'], order='line'), {},
        "'The row repeats the key of an earlier one in version ' || version"
    ) }}
    union all by name
    {{ broken_rows(
        'select * from ' ~ rows ~ ' inner join store.statements using (file_id)'
        ~ ' where date not between start_date and end_date',
        {}, "'The date is outside the range ' || start_date || ' to ' || end_date"
    ) }}
{% endmacro %}

{% macro broken_rows(rows, column, problem) %}
    select
        file_id, line, customer_code, date,
        {{ quoted(column.number) if column else 'null::varchar' }} as column_number,
        {{ column.name if column and column.type.startswith('decimal') else 'null' }}::decimal(38, 13) as printed,
        null::decimal(38, 13) as expected,
        null::decimal(38, 13) as slack,
        {{ problem }} as problem
    from ({{ rows }})
{% endmacro %}
