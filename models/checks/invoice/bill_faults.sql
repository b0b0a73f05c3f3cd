-- One row per fault of a checked bill itself: a total that is wrong, or an end that is missing.
with bills as (
    select
        checked_bills.*,
        files.path
    from {{ shared_step('checked_bills') }} as checked_bills
    inner join {{ source('store', 'files') }} as files on checked_bills.file_id = files.file_id
)

select
    bills.customer_id,
    bills.is_preliminary,
    bills.is_complete,
    bills.path || ', line ' || results.line || ': ' || results.problem || ', ' || results.expected || ', and is '
    || results.printed || '.' as problem
from bills
inner join {{ ref('bill_results') }} as results on bills.statement_id = results.statement_id
where results.outcome = 'wrong'

union all

select
    customer_id,
    is_preliminary,
    is_complete,
    path || ' has no End of Report, so the bill may be cut short.' as problem
from bills
where not is_complete
