-- The rows of disputable_findings for the chosen account, days and line items: what an acceptance records.
select * from {{ ref('disputable_findings') }}
where {{ is_claimed() }}
