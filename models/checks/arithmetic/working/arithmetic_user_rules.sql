-- One row per rule of the user's that a statement calls for.
select distinct rule_id from {{ ref('arithmetic_statement_rules') }}
where is_users
