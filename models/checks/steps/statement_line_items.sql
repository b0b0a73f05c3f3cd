-- One row per account, day, version and line item of PJM's statements.
{% do ref('statement_coverage') %}
{{ line_items_of('pjm') }}
