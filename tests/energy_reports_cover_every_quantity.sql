-- A position or a paid transaction gives its detail row and its day in the summaries, and nothing else does.
-- The test report_layout sees to it that a day has all of its hours.
with quantities as (
    select
        customer_code,
        date,
        date_trunc('hour', interval_start_utc) as hour_start,
        pnode_id::varchar as detail,
        ['ImplCongLoss'] as detail_reports,
        ['CongCh', 'LossCh', 'SpotMktCh'] as summaries
    from (
        select * from {{ ref('positions') }}
        union all by name
        select
            deals.*,
            accounts.account_key as customer_code
        from {{ ref('deal_positions') }} as deals
        inner join {{ ref('stg_accounts') }} as accounts on deals.customer_id = accounts.customer_id
    ) as positions

    union all

    select
        case when kind = 'export' then seller else buyer end as payer,
        date,
        date_trunc('hour', interval_start_utc) as hour_start,
        transaction_id,
        ['ExplCongCh', 'ExplLossCh'] as detail_reports,
        ['CongCh', 'LossCh'] as summaries
    from {{ ref('energy_transactions') }}
    where payer in (select upper(accounts.customer_code) from {{ ref('accounts') }} as accounts)
),

expected as (
    select
        unnest(detail_reports) as report,
        customer_code,
        date,
        hour_start,
        detail
    from quantities

    union distinct

    select
        unnest(summaries) as report,
        customer_code,
        date,
        null as hour_start,
        null as detail
    from quantities
),

actual as (
    {% for report, rows, detail in [
        ('ImplCongLoss', ref('implicit_congestion_and_loss_charge_details'), 'pnode_id'),
        ('ExplCongCh', ref('explicit_congestion_charges'), 'transaction_id'),
        ('ExplLossCh', ref('explicit_loss_charges'), 'transaction_id'),
        ('CongCh', ref('congestion_charge_summary'), 'null'),
        ('LossCh', ref('loss_charge_summary'), 'null'),
        ('SpotMktCh', ref('spot_market_energy_charge_summary'), 'null'),
    ] %}
        select distinct
            '{{ report }}' as report,
            upper(customer_code) as customer_code,
            date,
            {{ 'null' if detail == 'null' else 'interval_start_utc' }}::timestamp as hour_start,
            {{ detail }}::varchar as detail
        from {{ rows }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

{{ differences('actual', 'expected') }}
