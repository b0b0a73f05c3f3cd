{# A version YYYYMM01.NNN names the billing cycle that produced a row. #}
{% macro cycle_of(version) -%}
    try_strptime(left({{ version }}, 6), '%Y%m')::date
{%- endmacro %}

{# Within one download: .001 and on are runs before the cycle's bill, and .000 is stamped last, with the bill. #}
{% macro run_order(version) -%}
    replace({{ version }}, '.000', '.last')
{%- endmacro %}

{# The same order as one number, which the rows that `--as` takes keep for later loads: cycle, download, run. #}
{% macro statement_rank() -%}
    coalesce(
        date_diff('month', date '1998-01-01', cycle) * 10000000000000 + coalesce(epoch(downloaded_at)::bigint, 0) * 1000
        + (try_cast(right(version, 3) as integer) + 999) % 1000,
        0
    )
{%- endmacro %}

{# A row that bills an earlier day is found, and disputed, under its bill's month. #}
{% macro listed_on(bill_month, date) -%}
    case when {{ bill_month }} <> {{ month_of(date) }} then {{ bill_month }} else {{ date }} end
{%- endmacro %}
