models:
  - name: gaps
    description: What is missing or doubtful in the inputs.
    columns:
      - {name: severity, description: "`error` when an amount is empty, else `warning`."}
      - {name: code, description: A stable name for the kind of gap.}
      - {name: report, description: The abbreviation of the report that it concerns.}
      - {name: date, description: The operating day.}
      - {name: customer_code, description: "The account, or empty when it concerns no single one."}
      - {name: message, description: "What is missing, in which hours, and the input to load."}

  - name: reconciliation
    description: PJM's statements against our calculation, per row and billed amount.
    columns:
      - {name: key, description: "The rest of the row's key, joined with `/`."}
      - {name: difference, description: "pjm - ours, a missing row counting as 0."}
      - {name: overbilled, description: Positive when PJM owes the account.}
      - {name: outcome, description: "match, rounding, differs, only_pjm, only_ours or not_calculated."}
      - {name: cause, description: The column numbers of the operands on which the two sides disagree.}
      - {name: detail, description: The cause in words.}
      - {name: dispute, description: "The newest dispute that covers the account, line item and day."}

  - name: arithmetic
    description: PJM's statements against their own supporting calculations and row rules.
    columns:
      - {name: difference, description: printed - expected.}
      - {name: outcome, description: "right, rounding or wrong."}

  - name: comparisons
    description: The reconciliation with line items, operands and files, and our amounts that no statement covers.
  - name: our_daily_rows
    description: The rows of our billed daily reports, in the shape of PJM's.
  - name: our_hourly_rows
    description: The same of the hourly ones. The two take equally long to plan, so a command does that side by side.
  - name: statement_faults
    description: The amounts that are no number, and the statements that were cut short.
  - name: paired_rows
    description: Our rows beside PJM's.
  - name: calculated_amounts
    description: The billed amounts of each pair of rows, with their operands and the inputs that we lack.
  - name: compared_amounts
    description: The outcome and cause of every amount, against the standing version and the billed one.
  - name: applied_rules
    description: The rules that each statement has the columns for.
    config: {meta: {needs: formulas}}
  - name: rule_results
    description: Each rule on each row, and whether it has earned its findings on that statement.
  - name: formula_results
    description: The rules that are formulas, worked out on each row.
  - name: daily_use_results
    description: Schedule 9 and 10's Daily Use against its hours.
  - name: non_firm_results
    description: Each hour of non-firm transmission service against its rate and capacity.
  - name: report_results
    description: The supporting calculations and row rules of our own reports, on PJM's rows.
  - name: bill_results
    description: Each total of a bill against its parts.
  - name: statement_results
    description: All of those, less the rules that do not fit.
  - name: unfit_rules
    description: The notices of rules that do not fit.
  - name: unfit_checks
    description: The notices of rules and supporting calculations that do not fit.
  - name: judged_days
    description: The days of statements whose rows a command checks.
  - name: gap_runs
    description: The gaps, with each run of days folded into one row.
  - name: needed_steps
    description: The steps that are worth copying. One with `config.meta.needs` is read only where that is at hand.
  - name: at_hand
    description: The reports that are stored, and the kinds of rules and the quantities that they need.
