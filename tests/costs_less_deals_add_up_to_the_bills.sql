-- Per account: every invoiced dollar is the cost of some month. An estimate's own lines are no part of any bill.
with costs as (
    select
        customer_code,
        amount
    from {{ ref('costs') }}
    where component <> 'deals'

    union all

    select
        estimate.customer_code,
        -estimate.net_amount as amount
    from {{ ref('estimate') }} as estimate
    where
        not {{ is_load_reconciliation('estimate.line_item') }}
        and (estimate.customer_code, estimate.month) in (
            select (costs.customer_code, costs.month) from {{ ref('costs') }} as costs
            where costs.basis = 'estimate'
        )

    union all

    select
        accounts.customer_code,
        -lines.net_amount as amount
    from {{ ref('billed_lines') }} as lines
    inner join {{ ref('billed_accounts') }} as accounts on lines.customer_id = accounts.customer_id
    where
        not lines.is_preliminary
        and lines.is_cut_short is not true
)

select customer_code from costs
group by customer_code
-- With an unknown amount there is no sum to hold.
having count(amount) = count(*) and sum(amount) <> 0
