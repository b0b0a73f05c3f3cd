{# What tells a row of reconciliation_amounts from the others of its report, in any of PJM's versions. #}
{% macro finding_subject(rows) -%}
    concat_ws(' ', {{ rows }}.date, upper({{ rows }}.key), {{ rows }}.column_number)
{%- endmacro %}
