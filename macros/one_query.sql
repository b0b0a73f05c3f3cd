{#
    A step as one query, in which each step of the statements and their checks behind it is a named subquery.
    DuckDB plans a view anew wherever it is named, and the steps of the bill name each other so often that their
    views alone take ten times as long. dbt's ephemeral models would do the same, but leave no steps to look at.
    The query is kept as text, since DuckDB unpacks every view's tree whenever the file is opened. A step that is
    itself such a text stands for the step that it folds.
#}
{% macro one_query(name) -%}
    {%- set root = ref(name) -%}
    {%- set definitions = {} -%}
    {%- if execute -%}
        {%- set own = own_nodes() | selectattr('fqn.1', 'in', ['pjm', 'checks', 'disputes']) | map(attribute='name') | list -%}
        {%- set views = "duckdb_views() where database_name = current_database() and schema_name = 'steps'" -%}
        {%- for view, sql in run_query('select view_name, sql from ' ~ views) if view in own -%}
            {%- set folded = modules.re.search("from step_(\\w+)'[)]+;$", sql) -%}
            {%- set query = 'select * from steps.' ~ folded[1] if folded else sql.split(' AS ', 1)[1] -%}
            {%- do definitions.update({view: query.rstrip('; \n')}) -%}
        {%- endfor -%}
    {%- endif -%}

    {%- if name in definitions -%}
        {%- set pattern = 'steps[.](' ~ definitions | join('|') ~ ')\\b' -%}
        {%- set ordered = [] -%}
        {%- for step in [name] if step not in ordered recursive -%}
            {{- loop(modules.re.findall(pattern, definitions[step])) -}}
            {%- do ordered.append(step) -%}
        {%- endfor -%}
        {%- set sql -%}
            with
            {% for step in ordered | unique %}
                step_{{ step }} as ({{ modules.re.sub(pattern, 'step_\\1', definitions[step]) }}){{ ',' if not loop.last }}
            {% endfor %}
            select * from step_{{ name }}
        {%- endset -%}
        select * from query({{ quoted(sql) }})
    {%- else -%}
        select * from {{ root }}
    {%- endif -%}
{%- endmacro %}
