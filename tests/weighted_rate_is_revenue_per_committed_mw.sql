-- Multiplied back, W misses the revenue by at most half of its last digit per MW. Without any MW it is empty.
with commitments as (
    select
        accounts.customer_id,
        resources.date,
        resources.zone,
        sum(resources.committed_mw) as mw,
        sum(resources.committed_mw::decimal(38, 6) * resources.daily_rate) as revenue
    from {{ ref('load_management_commitments') }} as resources
    inner join {{ ref('accounts') }} as accounts on resources.customer_code = upper(accounts.customer_code)
    group by all
)

select commitments.* from commitments
left join {{ ref('weighted_daily_rates') }} as rates
    on commitments.customer_id = rates.customer_id and commitments.date = rates.date and commitments.zone = rates.zone
where
    (rates.weighted_daily_rate is null) <> (commitments.mw = 0)
    or abs(rates.weighted_daily_rate * commitments.mw - commitments.revenue) > commitments.mw * 0.0000005
