{# Turns a report's YAML into the one description that `meta`, the checks and the store are built from. #}

{% macro shared_report_columns() %}
    {{ return({
        'customer_id': {'header': 'Customer ID', 'number': '4000.01'},
        'customer_code': {'header': 'Customer Code', 'number': '4000.02'},
        'date': {'header': 'Date', 'number': '4000.04'},
        'ept_hour_ending': {'header': 'EPT Hour Ending', 'number': '4000.05'},
        'gmt_hour_ending': {'header': 'GMT Hour Ending', 'number': '4000.06'},
        'version': {'header': 'Version', 'number': '4000.07'},
        'interval_start_utc': {'header': 'Hour Start (UTC)'},
    }) }}
{% endmacro %}

{% macro describe_report_column(column) %}
    {% set described = {'name': column.name, 'type': column.data_type, 'description': column.description} %}
    {% do described.update(shared_report_columns().get(column.name, {})) %}
    {% do described.update(column.config.meta) %}
    {% if 'header' not in described %}
        {% do exceptions.raise_compiler_error('Report column ' ~ column.name ~ ' needs config.meta.header') %}
    {% endif %}
    {% set number = ', PJM column ' ~ described.number if described.get('number') else '' %}
    {% do described.update({
        'total': described.get('total', 'line_item' in described),
        'comment': (described.header ~ number ~ '. ' ~ column.description) | trim,
    }) %}
    {{ return(described) }}
{% endmacro %}

{# The columns of `node` that an expression names, in column order. #}
{% macro columns_named_in(expression, node) %}
    {% set words = modules.re.findall('[a-z_][a-z0-9_]*', expression) %}
    {{ return(node.columns | select('in', words) | list) }}
{% endmacro %}

{% macro describe_report(view) %}
    {% set node = graph.nodes['model.msrs.' ~ view] %}
    {% set report = dict(node.config.meta.report, view=view, description=node.description) %}
    {% set is_hourly = report.grain == 'hour' %}

    {# The dbt tests are the definition of the supporting calculations and row rules. #}
    {% set checks = {'supporting_calculation': [], 'row_rule': []} %}
    {% for test in graph.nodes.values() | selectattr('attached_node', 'eq', node.unique_id) | sort(attribute='name') %}
        {% if test.test_metadata.name in checks %}
            {% do checks[test.test_metadata.name].append(test.test_metadata.kwargs) %}
        {% endif %}
    {% endfor %}

    {% set columns = [] %}
    {% for column in node.columns.values() %}
        {% set described = describe_report_column(column) %}
        {% set calculation = checks.supporting_calculation | selectattr('column_name', 'eq', column.name) | first %}
        {% set formula = calculation.formula if calculation else '' %}
        {% do columns.append(dict(
            described,
            view=view,
            position=loop.index,
            is_exported=not (is_hourly and column.name in ['date', 'interval_start_utc']),
            calculation=formula or none,
            evidence=calculation.get('evidence', 'real') if calculation else none,
            operands=columns_named_in(described.get('operands', [formula]) | join(' '), node),
        )) %}
    {% endfor %}

    {% do report.update({
        'short_name': report.get('short_name', report.title),
        'is_hourly': is_hourly,
        'key': report.get('key', []),
        'gaps': report.get('gaps', []) + [report.abbreviation],
        'line_items': report.get('line_items', {}),
        'columns': columns,
        'column': dict(zip(node.columns, columns)),
        'calculations': checks.supporting_calculation,
        'rules': checks.row_rule,
    }) %}
    {{ return(report) }}
{% endmacro %}

{# Every report. The list is empty while dbt parses: a model that selects from them calls depend_on_reports. #}
{% macro describe_reports() %}
    {% set reports = [] %}
    {% if execute %}
        {% for node in own_nodes() if node.config.meta.get('report') and node.name not in var('reports') %}
            {% do exceptions.raise_compiler_error('Add ' ~ node.name ~ ' to vars.reports in dbt_project.yml') %}
        {% endfor %}
        {% for view in var('reports') %}
            {% do reports.append(dict(describe_report(view), position=loop.index)) %}
        {% endfor %}
    {% endif %}
    {{ return(reports) }}
{% endmacro %}

{% macro depend_on_reports() -%}
    {% for view in var('reports') %}{% do ref(view) %}{% endfor %}
{%- endmacro %}

{# The columns that tell a report's rows apart within a version. #}
{% macro report_key(report) %}
    {{ return(['customer_id', 'date'] + (['ept_hour_ending'] if report.is_hourly else []) + report.key) }}
{% endmacro %}
