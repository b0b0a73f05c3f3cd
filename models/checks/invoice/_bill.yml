models:
  - name: bill
    description: Each line of each month's invoice, or of its month-to-date bill, against the statements and our figures.
    columns:
      - {name: source_month, description: The month that an adjustment corrects.}
      - {name: supported, description: "What PJM's statements add up to, as billed. Empty when unknown."}
      - {name: ours, description: Our own figure. Empty when unknown.}
      - {name: overbilled, description: Positive when PJM owes the account. Empty on an unchecked line.}
      - {name: findings, description: The rows under the line that fail their arithmetic or differ from ours.}
      - {name: status, description: "unchecked, restated, differs, recalculated, repriced or supported."}
      - {name: detail, description: "Why, and what to download or load."}

  - name: checked_bills
    description: The bill that is checked for each account and month.
  - name: bill_days
    description: The days of the month-to-date bills.
  - name: supporting_rows
    description: The amounts of PJM's statements under each line.
  - name: line_statements
    description: The reports and days that each line lacks, and what else keeps their sum from proving anything.
  - name: restated_sums
    description: How far a later cycle moved an earlier month's statements.
  - name: line_support
    description: Each line beside the sum of its statements.
  - name: billed_comparisons
    description: Our amounts beside the statements as billed.
  - name: line_findings
    description: The rows under each line that fail their arithmetic or differ from ours.
  - name: line_figures
    description: Our own figure for each line, and its count of findings.
  - name: line_days
    description: The days on which a month-to-date bill and the statements disagree.
  - name: line_checks
    description: The status of every line, the empty ones too.
  - name: checked_lines
    description: The same, as one query.
    data_tests:
      - unique_key: {arguments: {key: [customer_code, month, line_item, source_month]}}
  - name: bill_shares
    description: How much of the bill has each status, and what is overbilled.
  - name: bill_next_steps
    description: What to download or load so that more can be checked.
  - name: line_amounts
    description: The rows of the workbook's sheet for a line.
  - name: bill_faults
    description: The wrong totals of the bills that are checked.
