{#
    All that a check may read. msrs works the checks out in a scratch database that holds these rows of some months and
    nothing else, and a month's fingerprint is the hash of those same rows.

    `by` is the column that ties a row to its months. Without one, every month has the row. A view is here if it looks
    at all months, or at the history of the loads, of which a slice has nothing.
#}
{% macro slice_sources() %}
    {{ depend_on_inputs() }}
    {% set sources = [
        slice_source(source('store', 'statements'), 'statement_id', unhashed='file_id'),
        slice_source(source('store', 'statement_days'), 'statement_id'),
        slice_source(source('store', 'statement_rows'), 'day_id', size='len(texts)'),
        slice_source(ref('provisional_prices'), 'date'),
        slice_source(ref('stated_position_days'), 'date'),
        slice_source(ref('closed_rows'), 'date'),
        slice_source(ref('stg_rules'), blank=['file_id']),
        slice_source(ref('account_names')),
        slice_source(ref('ruled_columns')),
        slice_source(ref('month_versions'), where='false'),
    ] %}
    {% for name in [
        'billed_columns', 'known_reports', 'line_item_names', 'line_item_sources', 'own_rules', 'quantity_sources',
        'report_columns', 'report_gaps', 'reports', 'source_columns',
    ] %}
        {% do sources.append(slice_source(ref(name))) %}
    {% endfor %}
    {% for input in describe_inputs() if not input.outside_checks %}
        {% do sources.append(dict(
            slice_source(ref(input.name), 'date' if input.grain != 'none' else none, blank=['file_id', 'line']),
            calls_for_checks=not input.runs_ahead,
            is_large=input.grain == 'interval',
        )) %}
    {% endfor %}
    {{ return(sources) }}
{% endmacro %}

{# `blank` columns are copied empty. No check keeps a version's label, so month_versions is copied without rows. #}
{% macro slice_source(relation, by=none, blank=[], unhashed=none, where='true', size=1) %}
    {% set columns %}
        * {% if blank %}replace ({% for name in blank %}null::bigint as {{ name }}, {% endfor %}){% endif %}
    {% endset %}
    {% set name = relation.schema ~ '.' ~ relation.identifier %}
    {% set hashed = '* exclude (' ~ unhashed ~ ')' if unhashed else columns | trim %}
    {{ return({
        'name': name, 'by': by, 'size': size, 'calls_for_checks': true, 'is_large': false,
        'hashed': 'select ' ~ hashed ~ ' from ' ~ relation ~ ' where ' ~ where,
        'sql': 'select ' ~ columns | trim ~ ' from msrs.' ~ name ~ ' where ' ~ (is_in_slice(by) if by else where),
    }) }}
{% endmacro %}

{# The runner sets the variable `months`. #}
{% macro is_in_slice(by) -%}
    {%- set months = "getvariable('months')" -%}
    {%- if by == 'date' -%}
        date between list_min({{ months }}) and last_day(list_max({{ months }}))
        and list_contains({{ months }}, {{ month_of('date') }})
    {%- else -%}
        {{ by }} in (
            select {{ by }} from msrs.steps.{{ 'day_months' if by == 'day_id' else 'statement_months' }}
            where list_contains({{ months }}, month)
        )
    {%- endif -%}
{%- endmacro %}
