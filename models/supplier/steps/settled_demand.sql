-- One row per account and day in scope with RT demand and a SpotMktCh of PJM's. It is guarded where that agrees with
-- ours in every hour: new demand for such a day is most likely final meter data, for which PJM restates nothing.
{% set spot = describe_reports() | selectattr('abbreviation', 'eq', 'SpotMktCh') | list | first %}

with stated as (
    select * from {{ ref('calculated_rows') }} as stated
    where
        stated.day_id in (
            select coverage.day_id from {{ ref('statement_coverage') }} as coverage
            where coverage.report = 'SpotMktCh' and coverage.is_standing and {{ in_scope('coverage.date') }}
        )
),

pjm as (
    select {{ typed_columns(spot) if spot else '*' }} from stated
),

agreements as (
    select
        ours.customer_id,
        ours.customer_code,
        ours.date,
        bool_and(coalesce(
            abs(ours.rt_net_interchange - pjm.rt_net_interchange) <= 0.001
            or abs(ours.bal_spot_market_energy_charge - pjm.bal_spot_market_energy_charge) <= 0.01,
            false
        )) as is_agreed
    from {{ ref('spot_market_energy_charge_summary') }} as ours
    inner join pjm
        on
            ours.customer_id = pjm.customer_id
            and ours.date = pjm.date
            and ours.interval_start_utc = pjm.interval_start_utc
    where {{ in_scope('ours.date') }}
    group by ours.customer_id, ours.customer_code, ours.date
),

demand as (
    select
        customer_id,
        date,
        sum(case when rt_mw_sum <> 0 then hash(hour_start, pnode_id, rt_mw_sum) else 0 end) as figure
    from {{ ref('hourly_quantities') }}
    where kind = 'demand' and not is_unmetered and {{ in_scope('date') }}
    group by customer_id, date
)

select
    agreements.customer_code,
    agreements.date,
    demand.figure,
    agreements.is_agreed as is_guarded,
    'it would change RT demand that PJM''s SpotMktCh agrees with. If it is final meter data, load it with '
    || '--as final_loads. If the stored rows were wrong, load it with --as positions' as problem,
    'final_loads' as other_input
from agreements
inner join demand on agreements.customer_id = demand.customer_id and agreements.date = demand.date
