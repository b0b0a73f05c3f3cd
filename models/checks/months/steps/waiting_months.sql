-- One row per month whose checks a write has deleted, and that are not worked out again yet.
{{ config(post_hook='{{ end_the_wait() }}') }}
{# These come last among the checks. #}
{% for name in [
    'arithmetic_misfits', 'bill_adjustment_sides', 'bill_own_faults', 'bill_reconciliation_excess',
    'daily_final_loads', 'daily_loads', 'deal_costs', 'disputable_amounts', 'gap_days', 'own_estimates', 'payment_amounts',
] %}
    {% do ref(name) %}
{% endfor %}

select
    month,
    strftime(month, '%Y-%m') || ' is not checked yet. Run `msrs refresh`.' as reason
from {{ source('store', 'checked_months') }}
where fingerprint is null
