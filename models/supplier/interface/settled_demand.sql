-- One row per account and day in scope with RT demand. It is guarded where PJM has billed that very demand: new demand
-- for such a day is most likely final meter data, for which PJM restates nothing.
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
    group by ours.customer_id, ours.date
),

invoiced as (
    select
        customer_id,
        month,
        sum(amount) as billed
    from {{ ref('bill_lines') }}
    where kind = 'monthly' and line_item = 1205 and source_month is null and {{ in_months_of_scope('month') }}
    group by customer_id, month
    having month in (select waiting.month from {{ ref('waiting_months') }} as waiting)
),

-- A load cannot wait for the checks of such a month, so their test of this one line is made here.
our_months as (
    select
        customer_id,
        {{ month_of('date') }} as month,
        {{ strict_sum('bal_spot_market_energy_charge') }} as ours,
        count(case when bal_spot_market_energy_charge <> 0 then 1 end) as amounts
    from {{ ref('spot_market_energy_charge_summary') }}
    where
        {{ in_months_of_scope('date') }}
        and date between (select min(invoiced.month) from invoiced)
        and (select last_day(max(invoiced.month)) from invoiced)
    group by all
),

recalculated as (
    select
        customer_id,
        month
    from {{ ref('bill_line_checks') }}
    where kind = 'monthly' and line_item = 1205 and source_month is null and status = 'recalculated'

    union

    select
        invoiced.customer_id,
        invoiced.month
    from invoiced
    inner join our_months on {{ same('customer_id, month', 'invoiced', 'our_months') }}
    anti join agreements
        on
            invoiced.customer_id = agreements.customer_id
            and invoiced.month = {{ month_of('agreements.date') }}
            and not agreements.is_agreed
    where {{ agree('invoiced.billed', 'our_months.ours', 'our_months.amounts') }}
),

demand as (
    select
        customer_id,
        date,
        sum(case when rt_mw_sum <> 0 then hash(hour_start, pnode_id, rt_mw_sum) else 0 end) as figure
    from {{ ref('hourly_quantities') }}
    where kind = 'demand' and not is_unmetered and {{ in_scope('date') }}
    group by customer_id, date
),

files as (
    select
        customer_code,
        date,
        list(distinct file_id) as file_ids
    from {{ ref('positions') }}
    where market = 'RT' and kind = 'demand' and {{ in_scope('date') }}
    group by customer_code, date
)

select
    accounts.customer_code,
    demand.date,
    demand.figure,
    files.file_ids,
    agreements.is_agreed is true or recalculated.month is not null as is_guarded,
    'it would change RT demand that '
    || case when agreements.is_agreed then 'PJM''s SpotMktCh' else 'line 1205 of PJM''s invoice' end
    || ' agrees with. If it is final meter data, load it with --as final_loads. '
    || 'If the stored rows were wrong, load it with --as positions' as problem,
    'final_loads' as other_input
from demand
inner join {{ ref('stg_accounts') }} as accounts on demand.customer_id = accounts.customer_id
left join files on accounts.account_key = files.customer_code and demand.date = files.date
left join agreements on {{ same('customer_id, date', 'demand', 'agreements') }}
left join recalculated
    on demand.customer_id = recalculated.customer_id and recalculated.month = {{ month_of('demand.date') }}
