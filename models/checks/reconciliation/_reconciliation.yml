models:
  - name: reconciliation
    description: PJM's statements against our calculation, per row and billed amount.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [report, customer_id, date, key, column_number, line_item, pjm_version, pjm]}}]
    columns:
      - {name: report, data_type: varchar, description: The report's abbreviation.}
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: date, data_type: date, description: The operating day.}
      - {name: key, data_type: varchar, description: "The rest of the row's key, joined with `/`."}
      - {name: column_number, data_type: varchar, description: PJM's number of the billed column.}
      - {name: pjm_version, data_type: varchar, description: The version of PJM's row.}
      - {name: pjm, data_type: "decimal(33,13)", description: PJM's amount. Empty where it has no such row.}
      - name: ours
        data_type: decimal(33,13)
        description: Our amount. Empty where we have no such row, or cannot calculate it.
      - {name: difference, data_type: "decimal(33,13)", description: "pjm - ours, a missing row counting as 0."}
      - {name: overbilled, data_type: "decimal(33,13)", description: Positive when PJM owes the account.}
      - name: outcome
        data_type: varchar
        description: match, rounding, differs, only_pjm, only_ours or not_calculated.
      - name: cause
        data_type: varchar
        description: The column numbers of the operands on which the two sides disagree.
      - {name: detail, data_type: varchar, description: The cause in words.}
      - {name: customer_id, data_type: integer, description: PJM's ID of the account.}
      - {name: line_item, data_type: integer, description: The line of the bill that the amount goes to.}
      - name: dispute
        data_type: varchar
        description: The newest dispute of the account, line item and day. Empty for what has come or grown since it was accepted.

  - name: causes
    description: The exceptions of the reconciliation, grouped by cause.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [report, customer_id, line_item, column_number, key, outcome, cause, detail, dispute]}}]
    columns:
      - {name: report, data_type: varchar, description: The report's abbreviation.}
      - {name: customer_id, data_type: integer, description: PJM's ID of the account.}
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: line_item, data_type: integer, description: The line of the bill that the amounts go to.}
      - {name: column_number, data_type: varchar, description: PJM's number of the billed column.}
      - {name: first_date, data_type: date, description: The first day with this cause.}
      - {name: last_date, data_type: date, description: The last.}
      - name: key
        data_type: varchar
        description: The zone or transaction, and the hour too where there is one amount.
      - {name: amounts, data_type: bigint, description: How many amounts have this cause.}
      - {name: overbilled, data_type: "decimal(33,13)", description: Their sum. Positive when PJM owes the account.}
      - {name: outcome, data_type: varchar, description: "differs, only_pjm, only_ours or not_calculated."}
      - name: cause
        data_type: varchar
        description: The column numbers of the operands on which the two sides disagree.
      - name: detail
        data_type: varchar
        description: The cause in words, with the values of the largest difference.
      - {name: dispute, data_type: varchar, description: The newest dispute that covers them.}
      - {name: largest_date, data_type: date, description: The day of the largest difference.}
      - {name: largest_key, data_type: varchar, description: The whole key of the largest difference.}

  - name: closed_rows
    description: The rows of a closed version, for `msrs reconcile --version`.
  - name: reconciliation_our_rows
    description: The rows of our billed reports, in the shape of PJM's.
  - name: reconciliation_pairs
    description: Our rows beside PJM's.
  - name: reconciliation_calculated
    description: The billed amounts of each pair of rows, with their operands and the inputs that we lack.
  - name: reconciliation_amounts
    description: The outcome and cause of every amount, against the standing version and the billed one.
  - name: reconciliation_rows
    description: The amounts that a command has chosen, each with its file and dispute.
  - name: reconciliation_totals
    description: Those, summed by account and line item.
  - name: reconciliation_summary
    description: Those in one row.
  - name: reconciliation_days_compared
    description: The days behind the amounts that were compared.
  - name: reconciliation_days_lacking
    description: The accounts and days for which we have amounts and no statement.
