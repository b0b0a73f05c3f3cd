-- One row per such rule that cannot be applied. `msrs load` refuses these, but plain SQL does not.
select faults.* from {{ ref('rule_faults') }} as faults
inner join {{ ref('arithmetic_user_rules') }} as rules on faults.rule_id = rules.rule_id
