-- One row per fault of a checked bill itself: a total that is wrong, or an end that is missing.
with faults as (
    select
        statement_id,
        ', line ' || line || ': ' || problem || ', ' || expected || ', and is ' || printed || '.' as problem
    from {{ ref('arithmetic_of_bills') }}
    where outcome = 'wrong'

    union all

    select
        statement_id,
        ' has no End of Report, so the bill may be cut short.' as problem
    from {{ ref('bill_headers') }}
    where not is_complete
)

select
    bills.month,
    bills.customer_id,
    bills.statement_id,
    bills.is_preliminary,
    bills.is_complete,
    faults.problem
from {{ ref('bill_headers') }} as bills
inner join faults on bills.statement_id = faults.statement_id
