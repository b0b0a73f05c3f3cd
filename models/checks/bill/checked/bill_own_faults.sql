-- One row per fault of a checked bill itself: a total that is wrong, or an end that is missing. And one per bill of its
-- month that takes off another amount than the weekly bill before it had.
with bills as (
    select * from {{ ref('bill_headers') }}
),

faults as (
    select
        statement_id as bill_id,
        statement_id,
        ', line ' || line || ': ' || problem || ', ' || expected || ', and is ' || printed || '.' as problem
    from {{ ref('arithmetic_of_bills') }}
    where outcome = 'wrong'

    union all

    select
        statement_id as bill_id,
        statement_id,
        ' has no End of Report, so the bill may be cut short.' as problem
    from bills
    where not is_complete

    union all

    select
        bills.statement_id as bill_id,
        chain.statement_id,
        ': ' || chain.mismatch as problem
    from bills
    inner join {{ ref('payment_chain') }} as chain
        on bills.customer_id = chain.customer_id and bills.month = chain.month
    where chain.mismatch is not null and chain.end_date <= bills.end_date
)

select
    bills.month,
    bills.customer_id,
    faults.statement_id,
    bills.is_preliminary,
    bills.is_complete,
    faults.problem
from bills
inner join faults on bills.statement_id = faults.bill_id
