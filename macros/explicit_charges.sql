{# ExplCongCh and ExplLossCh are the same report, at another part of the price. #}
{% macro explicit_charges(part) %}
    select
        {{ hourly_columns('totals') }},
        totals.transaction_id,
        transactions.nerc_tag,
        transactions.oasis_id,
        transactions.buyer,
        transactions.seller,
        transactions.sink_pnode_name,
        transactions.sink_pnode_id,
        transactions.source_pnode_name,
        transactions.source_pnode_id,
        totals.da_withdrawal_mwh::decimal(22, 6) as da_transaction_mwh,
        totals.da_sink_{{ part }}_price::decimal(22, 6) as da_sink_{{ part }}_price,
        totals.da_source_{{ part }}_price::decimal(22, 6) as da_source_{{ part }}_price,
        totals.da_{{ part }}_explicit as da_explicit_{{ part }}_charge,
        {{ per_hour('totals.withdrawal_deviation_sum + totals.da_withdrawal_mwh * 12', scale=6, decimals=6) }}
            as rt_transaction_mwh,
        {{ per_hour('totals.withdrawal_deviation_sum', scale=6, decimals=6) }} as bal_transaction_deviation,
        {{ per_hour('totals.rt_sink_' ~ part ~ '_price_sum', scale=6, decimals=6) }} as rt_sink_{{ part }}_price,
        {{ per_hour('totals.rt_source_' ~ part ~ '_price_sum', scale=6, decimals=6) }} as rt_source_{{ part }}_price,
        totals.bal_{{ part }}_explicit as bal_explicit_{{ part }}_charge,
        {{ version_and_time_columns('totals') }}
    from {{ ref('side_totals') }} as totals
    inner join {{ ref('transaction_hours') }} as transactions
        on
            totals.customer_id = transactions.customer_id
            and totals.date = transactions.date
            and totals.hour_start = transactions.hour_start
            and totals.transaction_id = transactions.transaction_id
    {{ join_account_and_version('totals') }}
    where totals.transaction_id is not null
{% endmacro %}
