-- The same as unfit_rules, for the supporting calculations of the reports that msrs calculates.
{{ unfit_notices(shared_step('report_results')) }}
