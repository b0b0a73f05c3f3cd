-- One row per account in scope: the payment that is due next, or if all are past, the last of the months in scope.
with accounts as (
    select distinct
        customer_id,
        customer_code
    from {{ ref('account_names') }}
),

payments as (
    select
        payments.*,
        accounts.customer_id,
        (payments.month || '-01')::date as first_day,
        coalesce(payments.due_date >= current_date, false) as is_ahead
    from {{ ref('payments') }} as payments
    left join accounts on payments.customer_code = accounts.customer_code
)

select * exclude (first_day) from payments
where (is_ahead or {{ in_scope('first_day') }}) and {{ of_chosen_account('payments') }}
qualify row_number() over (
    partition by customer_code
    order by is_ahead desc, case when is_ahead then due_date end asc, end_date desc, kind asc
) = 1
