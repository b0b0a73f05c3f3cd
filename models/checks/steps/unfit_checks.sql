-- The notices of steps.unfit_rules, and the same for the supporting calculations of the reports that msrs calculates.
select * from {{ ref('unfit_rules') }}
union all
select * from ({{ unfit_notices(shared_step('report_results')) }}) as calculations
