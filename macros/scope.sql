{#
    What `set variable` chooses. Without a variable, a model answers for everything, as in `dbt build`.
    Days and accounts narrow only what is read. A check runs without them, on a slice: see store/slice.sql.
#}

{# A filter outside a view cannot pass its windows and groups, so the models apply this themselves. #}
{% macro in_scope(day) -%}
    {{ day }} between coalesce(getvariable('first_day')::date, date '1900-01-01')
        and coalesce(getvariable('last_day')::date, date '2999-12-31')
{%- endmacro %}

{% macro in_months_of_scope(day) -%}
    {{ day }} between coalesce({{ month_of("getvariable('first_day')::date") }}, date '1900-01-01')
        and coalesce(last_day(getvariable('last_day')::date), date '2999-12-31')
{%- endmacro %}

{% macro is_chosen(rows=none, day='date') -%}
    {%- set of = rows ~ '.' if rows else '' -%}
    {{ in_scope(of ~ day) }}
    and (getvariable('account_id') is null or {{ of }}customer_id = getvariable('account_id')::integer)
{%- endmacro %}

{# Unlike is_chosen, it keeps a row of no account. #}
{% macro of_chosen_account(rows) -%}
    coalesce({{ rows }}.customer_id = getvariable('account_id')::integer, true)
{%- endmacro %}

{# `variable` lists values with commas between. #}
{% macro is_listed(value, variable) -%}
    coalesce(list_contains(string_split(getvariable('{{ variable }}')::varchar, ','), {{ value }}::varchar), true)
{%- endmacro %}

{# Whether a dispute of the chosen account, days and line items has this row. A bill counts only for its whole month. #}
{% macro is_claimed() -%}
    {{ is_chosen() }} and {{ in_scope('last_date') }} and {{ is_listed('line_item', 'line_items') }}
{%- endmacro %}

{# latest, closed, original, or the label of a closed version. #}
{% macro chosen_version(variable='our_version', default='latest') -%}
    coalesce(getvariable('{{ variable }}')::varchar, '{{ default }}')
{%- endmacro %}

{# The same for the side of ours that reconcile takes. #}
{% macro compared_version() -%}
    {{ chosen_version('compared_version') }}
{%- endmacro %}

{# Whether reconcile takes this row of interface.statement_coverage. #}
{% macro is_compared() -%}
    case
        when getvariable('pjm_version') is null then is_standing
        else coalesce(version = getvariable('pjm_version')::varchar, false)
    end
{%- endmacro %}

{# The largest difference that is only rounding. #}
{% macro tolerance() -%}
    coalesce(getvariable('tolerance')::decimal(33, 13), 0.01)
{%- endmacro %}

{% macro tolerance_in_words() -%}
    regexp_replace({{ tolerance() }}::varchar, '(\.\d\d\d*?)0*$', '\1')
{%- endmacro %}

{# Two sums agree within the tolerance, or within half a cent for each of the `amounts` that were rounded. #}
{% macro agree(one, other, amounts, slack=0) -%}
    (abs({{ one }} - {{ other }}) <= greatest({{ tolerance() }}, 0.005 * coalesce({{ amounts }}, 0) + {{ slack }}))
{%- endmacro %}

{# True, or an error: a stored check cannot follow these variables, and must not seem to. #}
{% macro is_as_stored(command) -%}
    case
        when {{ tolerance() }} <> 0.01
            then error('The checks are stored, so the variable tolerance cannot change them. Run `msrs {{ command }} --tolerance`.')
        when getvariable('pjm_version') is not null
            then error('The checks are stored, so the variable pjm_version cannot change them. Run `msrs reconcile --pjm-version`.')
        when {{ chosen_version() }} <> 'latest'
            then error('The checks are stored, so the variable our_version cannot change them. Run `msrs reconcile --version`.')
        else true
    end
{%- endmacro %}
