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

  - name: arithmetic
    description: PJM's statements against their own supporting calculations and row rules.
    columns:
      - {name: difference, description: printed - expected.}
      - {name: outcome, description: "right, rounding or wrong."}

  - name: statement_coverage
    description: The days for which each version of PJM's statements speaks.
    config:
      post_hook: "{{ create_statement_views(this) }}"
    data_tests:
      - unique_key: {arguments: {key: [report, customer_id, date, version]}}

  - name: compared_statements
    description: The highest version that covers each report, account and day.

  - name: billed_amounts
    description: Our rows beside PJM's, one row for each column that goes into a line item.

  - name: comparisons
    description: The reconciliation with line items, operands and files, and our amounts that no statement covers.

  - name: statement_line_items
    description: The line items of every version of PJM's statements.
