models:
  - name: arithmetic
    description: PJM's statements and bills against their own supporting calculations and row rules.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [file, line, customer_code, date, column_number, problem, printed, expected]}}]
    columns:
      - {name: file, data_type: varchar, description: The path of the newest file that held the statement.}
      - {name: line, data_type: bigint, description: The row's line in it. Empty for a fault of no single row.}
      - name: report
        data_type: varchar
        description: The abbreviation, or the title of a report that msrs does not know.
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: date, data_type: date, description: The operating day.}
      - {name: column_number, data_type: varchar, description: PJM's number of the column that was checked.}
      - {name: printed, data_type: "decimal(38,13)", description: PJM's figure.}
      - {name: expected, data_type: "decimal(38,13)", description: What the row's other figures make it.}
      - {name: difference, data_type: "decimal(38,13)", description: printed - expected.}
      - {name: problem, data_type: varchar, description: What does not hold.}
      - {name: outcome, data_type: varchar, description: "right, rounding or wrong."}

  - name: arithmetic_statement_rules
    description: The rules of each statement's report.
  - name: arithmetic_user_rules
    description: Those of them that are the user's.
  - name: arithmetic_bad_rules
    description: Those of the user's that have a fault.
  - name: arithmetic_rule_steps
    description: Their steps, with the places of their columns.
  - name: arithmetic_rules
    description: The same by rule.
  - name: arithmetic_of_summaries
    description: Each summary by account against the report by unit behind it.
  - name: arithmetic_of_formulas
    description: The rules that are formulas, worked out on each row.
  - name: arithmetic_of_daily_use
    description: Schedule 9 and 10's Daily Use against its hours.
  - name: arithmetic_of_non_firm_hours
    description: Each hour of non-firm transmission service against its rate and capacity.
  - name: arithmetic_of_rules
    description: Each rule on each row, and whether it has earned its findings on that statement.
  - name: arithmetic_report_rows
    description: PJM's rows of the reports that msrs calculates.
  - name: arithmetic_of_reports
    description: The supporting calculations and row rules of our own reports, on those rows.
  - name: arithmetic_of_bills
    description: Each total of a bill against its parts.
  - name: arithmetic_results
    description: All of those, less the rules that do not fit, and the faults that take no calculation to see.
  - name: arithmetic_misfits
    description: The rules that do not fit a statement.
  - name: arithmetic_notices
    description: The same in words.
