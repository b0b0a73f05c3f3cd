models:
  - name: bill
    description: Each line of each month's invoice, or of its month-to-date bill, against the statements and our figures.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [customer_code, month, line_item, source_month]}}]
    columns:
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: month, data_type: varchar, description: "The month that is billed, as YYYY-MM."}
      - {name: line_item, data_type: integer, description: PJM's billing line item. Credits start at 2000.}
      - {name: name, data_type: varchar, description: The line item's name.}
      - {name: source_month, data_type: varchar, description: "The month that an adjustment corrects, as YYYY-MM."}
      - {name: billed, data_type: "decimal(22,2)", description: As PJM prints it. 0 for a line that the bill lacks.}
      - name: supported
        data_type: decimal(22,2)
        description: What PJM's statements add up to, as billed. Empty when unknown.
      - {name: ours, data_type: "decimal(22,2)", description: Our own figure. Empty when unknown.}
      - name: overbilled
        data_type: decimal(22,2)
        description: What PJM still owes the account. Empty on a line that is unchecked or doubtful.
      - name: findings
        data_type: bigint
        description: The rows under the line that fail their arithmetic or differ from ours.
      - name: status
        data_type: varchar
        description: unchecked, settled, restated, differs, recalculated, doubtful, repriced or supported.
      - {name: detail, data_type: varchar, description: "Why, and what to download or load."}
      - name: arithmetic
        data_type: varchar
        description: Whether rules or our own figures cover all, some or none of its amounts. The rest is only summed.
      - name: adjusted
        data_type: decimal(22,2)
        description: On a line that differed or was restated, the sum of later bills' adjustments of it, as billed.
      - {name: net_amount, data_type: "decimal(22,2)", description: Positive when the account pays. It sums to the net.}
      - name: proof
        data_type: varchar
        description: "yours where your own data gives `ours`, none where the line is unchecked, and else pjm."

  - name: bill_headers
    description: The bill that is checked for each account and month.
  - name: bill_days
    description: The days of the month-to-date bills.
  - name: bill_comparisons
    description: Our amounts beside the statements as billed.
  - name: bill_line_rows
    description: The amounts of PJM's statements under each line.
  - name: bill_line_findings
    description: The rows under each line that fail their arithmetic or differ from ours.
  - name: bill_line_statements
    description: The reports and days that each line lacks, and what else keeps their sum from proving anything.
  - name: bill_restatements
    description: How far a later bill's versions moved an earlier month's statements.
  - name: bill_line_adjustments
    description: What later invoices have added to each line.
  - name: bill_line_arithmetic
    description: How far rules cover each line's amounts, and the rules that do not fit them.
  - name: bill_line_support
    description: Each line beside the sum of its statements.
  - name: bill_reconciled_energy
    description: What LoadRec gives for final less scheduled load.
  - name: bill_line_figures
    description: Our own figure for each line, and its count of findings.
  - name: bill_line_days
    description: The days on which a month-to-date bill and the statements disagree.
  - name: bill_position_assumptions
    description: What our figure for a line takes for granted about the positions.
  - name: bill_rate_assumptions
    description: The lines that a rate which was left out would explain.
  - name: bill_line_doubts
    description: Why our own figure for a line may be wrong.
  - name: bill_line_money
    description: Each line's three figures, and which of them agree.
  - name: bill_line_statuses
    description: The status that follows from those, and what is overbilled.
  - name: bill_line_wording
    description: The sentences that say why.
  - name: bill_line_checks
    description: The status of every line, the empty ones too.
    data_tests: [unique_key: {arguments: {key: [customer_code, month, line_item, source_month]}}]
  - name: bill_reconciliation_excess
    description: What each line of a load reconciliation bills beyond our figure.
  - name: bill_offsets
    description: The balancing lines and load reconciliations that are wrong by as much, in opposite ways.
  - name: bill_line_outcomes
    description: Every line's status in the end.
  - name: bill_own_faults
    description: The wrong totals of the bills that are checked.
  - name: bill_faults
    description: The same, with their files.
  - name: bill_shares
    description: How much of the bill has each status, and what is overbilled.
  - name: bill_next_steps
    description: What to download or load so that more can be checked.
  - name: bill_findings
    description: The findings that a line's page lists.
  - name: bill_line_amounts
    description: The rows of the workbook's sheet for a line.
  - name: bill_lines_chosen
    description: The lines that a command has chosen.
  - name: bill_verdict
    description: The sentences that the command, the pages and the workbook lead with.
  - name: bill_line_disputes
    description: The lines whose whole difference is disputed or accepted.
  - name: bill_line_rules
    description: The user's rules that each line rests on.
  - name: bill_lines_of_pjms_positions
    description: The lines whose figure rests on PJM's own list of positions.
  - name: bill_restated_days
    description: The versions of an adjusted month, before the adjustment and after it.
  - name: bill_adjustment_sides
    description: What those add up to.
  - name: bill_endings
    description: The net of each bill, and the amount due.
