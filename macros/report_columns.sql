{# The columns that every report shares. `rows` is the report's own relation, with customer_id and date,
   and with hour_start if it is hourly. #}

{% macro customer_columns() -%}
    accounts.customer_id,
    accounts.customer_code
{%- endmacro %}

{% macro daily_columns(rows) -%}
    {{ customer_columns() }},
    {{ rows }}.date
{%- endmacro %}

{% macro hourly_columns(rows) -%}
    {{ customer_columns() }},
    {{ ept_label(rows ~ '.date', rows ~ '.hour_start') }} as ept_hour_ending,
    {{ gmt_label(rows ~ '.hour_start') }} as gmt_hour_ending
{%- endmacro %}

{% macro version_column(rows) -%}
    strftime({{ rows }}.date, '%Y%m01.') || lpad(coalesce(versions.version_count, 0)::varchar, 3, '0') as version
{%- endmacro %}

{# Hourly views end with the day and the UTC hour, for SQL and BI users. Exports leave them out. #}
{% macro version_and_time_columns(rows) -%}
    {{ version_column(rows) }},
    {{ rows }}.date,
    {{ rows }}.hour_start as interval_start_utc
{%- endmacro %}

{% macro join_account_and_version(rows) -%}
    inner join {{ ref('stg_accounts') }} as accounts on {{ rows }}.customer_id = accounts.customer_id
    left join {{ ref('month_versions') }} as versions on {{ month_of(rows ~ '.date') }} = versions.month
{%- endmacro %}
