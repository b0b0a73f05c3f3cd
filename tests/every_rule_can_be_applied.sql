-- Ours and the user's. `msrs load` refuses a bad rule, but plain SQL and a seed do not.
select * from {{ ref('rule_faults') }}
