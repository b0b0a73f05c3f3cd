-- One row per bill that falls due next for an account in scope, or if all are past, last in the months in scope.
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
),

next_due as (
    select * exclude (first_day) from payments
    where (is_ahead or {{ in_scope('first_day') }}) and {{ of_chosen_account('payments') }}
    qualify rank() over (
        partition by customer_code
        order by is_ahead desc, case when is_ahead then due_date end asc, coalesce(due_date, end_date) desc
    ) = 1
),

shown as (
    select * from next_due
    qualify is_ahead or not bool_or(is_ahead) over ()
)

select
    *,
    {{ strict_sum('amount_due', over='()') }}::decimal(22, 2) as total_due
from shown
