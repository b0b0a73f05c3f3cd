-- One row per account and estimated month: which bills it has to go by.
select
    months.customer_id,
    accounts.customer_code,
    strftime(months.month, '%Y-%m') as month,
    months.last_bill_month is not null as has_earlier_bill,
    months.is_billed,
    case
        when months.last_day < last_day(months.month)
            then concat(months.last_day + 1, ' to ' || nullif(last_day(months.month), months.last_day + 1))
    end as lacking_days
from {{ ref('estimated_months') }} as months
inner join {{ ref('stg_accounts') }} as accounts on months.customer_id = accounts.customer_id
where months.is_latest
