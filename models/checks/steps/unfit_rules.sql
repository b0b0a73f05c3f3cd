-- One row per report and column whose rule does not fit some statement.
{{ unfit_notices(shared_step('rule_results')) }}
