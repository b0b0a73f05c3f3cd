{# What a command chooses with `set variable`. Without one, the views answer for everything. #}

{# The largest difference that is only rounding. #}
{% macro tolerance() -%}
    coalesce(getvariable('tolerance')::decimal(33, 13), 0.01)
{%- endmacro %}

{# A filter outside a view cannot pass its windows and shared steps, so the costly ones apply this themselves. #}
{% macro in_scope(day) -%}
    {{ day }} between coalesce(getvariable('first_day')::date, date '1900-01-01')
        and coalesce(getvariable('last_day')::date, date '2999-12-31')
{%- endmacro %}

{% macro is_chosen(rows=none, day='date') -%}
    {%- set of = rows ~ '.' if rows else '' -%}
    {{ in_scope(of ~ day) }}
    and (getvariable('account_id') is null or {{ of }}customer_id = getvariable('account_id')::integer)
{%- endmacro %}

{# latest, closed, original, or the label of a closed version. #}
{% macro chosen_version(variable='our_version', default='latest') -%}
    coalesce(getvariable('{{ variable }}')::varchar, '{{ default }}')
{%- endmacro %}

{% macro in_months_of_scope(day) -%}
    {{ day }} between coalesce({{ month_of("getvariable('first_day')::date") }}, date '1900-01-01')
        and coalesce(last_day(getvariable('last_day')::date), date '2999-12-31')
{%- endmacro %}

{# A row may bill an earlier day. #}
{% macro day_in_scope(days) -%}
    (({{ in_scope(days ~ '.date') }} or {{ in_scope(days ~ '.bill_month') }}) and {{ of_chosen_account(days) }})
{%- endmacro %}

{# Unlike is_chosen, it keeps a row of no account. #}
{% macro of_chosen_account(rows) -%}
    coalesce({{ rows }}.customer_id = getvariable('account_id')::integer, true)
{%- endmacro %}

{# The statements that have a row in scope. #}
{% macro statements_in_scope() -%}
    select days.statement_id from {{ source('store', 'statement_days') }} as days where {{ day_in_scope('days') }}
{%- endmacro %}

{# Whether reconcile takes this row of steps.statement_coverage. #}
{% macro is_compared() -%}
    case
        when getvariable('pjm_version') is null then is_standing
        else coalesce(version = getvariable('pjm_version')::varchar, false)
    end
{%- endmacro %}

{# Rows in scope may bill days from `set variable first_billed_day` on, so our quantities are needed from then. #}
{% macro is_needed(rows) -%}
    {{ rows }}.date between coalesce(getvariable('first_billed_day')::date, date '1900-01-01')
        and coalesce(last_day(getvariable('last_day')::date), date '2999-12-31')
        and {{ of_chosen_account(rows) }}
{%- endmacro %}

{# Two sums agree within the tolerance, or within half a cent for each of the `amounts` that were rounded. #}
{% macro agree(one, other, amounts, slack=0) -%}
    (abs({{ one }} - {{ other }}) <= greatest({{ tolerance() }}, 0.005 * coalesce({{ amounts }}, 0) + {{ slack }}))
{%- endmacro %}
