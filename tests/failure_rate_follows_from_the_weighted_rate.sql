-- LMTstFlCh has every deficiency up to the format's end, and 1666.12 = W + max(0.2 × W, 20).
with expected as (
    select
        deficiencies.customer_code,
        deficiencies.date,
        deficiencies.zone,
        deficiencies.csp_code,
        deficiencies.deficiency_mw,
        case
            when rates.weighted_daily_rate > 100 then rates.weighted_daily_rate * 1.2
            else rates.weighted_daily_rate + 20
        end as failure_rate
    from {{ ref('load_management_deficiencies') }} as deficiencies
    inner join {{ ref('accounts') }} as accounts on deficiencies.customer_code = upper(accounts.customer_code)
    left join {{ ref('weighted_daily_rates') }} as rates
        on
            accounts.customer_id = rates.customer_id
            and deficiencies.date = rates.date
            and deficiencies.zone = rates.zone
    where deficiencies.deficiency_mw > 0 and deficiencies.date < date '2015-08-01'
),

actual as (
    select
        upper(customer_code) as customer_code,
        date,
        ilr_zone,
        upper(csp_cust_code) as csp_code,
        defmw,
        ilr_rate
    from {{ ref('load_management_test_failure_charge_summary') }}
)

{{ differences('actual', 'expected') }}
