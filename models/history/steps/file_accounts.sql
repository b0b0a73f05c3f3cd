-- One row per loaded file that names accounts.
select
    file_id,
    array_to_string(accounts, ', ') as accounts
from {{ source('store', 'files') }}
where accounts is not null

union all

select
    copies.file_id,
    string_agg(distinct days.customer_code, ', ' order by days.customer_code) as accounts
from {{ source('store', 'statement_copies') }} as copies
inner join {{ source('store', 'statement_days') }} as days on copies.statement_id = days.statement_id
group by copies.file_id
