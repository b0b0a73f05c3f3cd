-- One row per account, day that ends an estimate, and line item that has a rate.
with days as (
    select
        months.customer_id,
        accounts.account_key,
        months.month,
        months.last_day,
        {{ days_from('months.month', 'months.last_day') }} as date
    from {{ ref('estimated_months') }} as months
    inner join {{ ref('stg_accounts') }} as accounts on months.customer_id = accounts.customer_id
    where months.has_inputs
),

rated_days as (
    select
        days.*,
        rates.line_item,
        rates.per,
        rates.customer_code is not null as is_own_rate,
        loads.load_sum,
        loads.unmetered_hours,
        rates.per = 'mwh' and loads.date is not null and loads.load_sum is null as lacks_load,
        -- Twelve times the amount, as load_sum is twelve times the MWh.
        rates.rate::decimal(19, 6) * case when rates.per = 'day' then 12 else loads.load_sum end as amount_sum
    from days
    inner join {{ ref('line_item_rates') }} as rates
        on days.date = rates.date and days.account_key = coalesce(rates.customer_code, days.account_key)
    left join {{ ref('daily_loads') }} as loads on days.customer_id = loads.customer_id and days.date = loads.date
    qualify row_number() over (
        partition by days.customer_id, days.last_day, days.date, rates.line_item order by is_own_rate desc
    ) = 1
),

months as (
    select
        customer_id,
        month,
        last_day,
        line_item,
        bool_or(lacks_load) as has_gap,
        case when not has_gap then sum(amount_sum) end as amount_sum,
        sum(case when per = 'mwh' then load_sum end) as load_sum,
        sum(case when per = 'mwh' then unmetered_hours end) as unmetered_hours,
        count(amount_sum) as rated_days,
        day(last_day) as days
    from rated_days
    group by customer_id, month, last_day, line_item
    -- A rate for the load of all accounts does not concern one that has none.
    having rated_days > 0 or bool_or(is_own_rate) or has_gap
)

select
    customer_id,
    month,
    last_day,
    line_item,
    {{ per_hour('amount_sum', scale=2) }} as amount,
    case when amount is null then 'unknown' else 'rate' end as basis,
    case
        when has_gap then 'Its rate is per MWh, and meter data is missing. `msrs gaps` says what to load.'
        when amount is null then 'Its rate is per MWh, and there is no demand: load positions.'
        else concat(
            'From line_item_rates, for ',
            {{ per_hour('load_sum', scale=3, decimals=6) }} || ' MWh on ',
            case when rated_days < days then 'only ' || rated_days || ' of ' end,
            {{ counted('days', 'day') }},
            '.',
            {{ unmetered_note() }}
        )
    end as detail
from months
