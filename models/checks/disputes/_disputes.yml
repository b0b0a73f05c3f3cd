models:
  - name: disputes
    description: Each line of each dispute, with what was claimed and what has come of it.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [name, line_item]}}]
    columns:
      - {name: name, data_type: varchar, description: "The user's name for it, such as PJM's case number."}
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: line_item, data_type: integer, description: The line of the bill.}
      - {name: start_date, data_type: date, description: Its first day.}
      - {name: end_date, data_type: date, description: Its last day.}
      - name: claimed
        data_type: decimal(22,2)
        description: What was overbilled when it was recorded. Empty if nothing could be held against it.
      - name: recovered
        data_type: decimal(22,2)
        description: How far PJM's own amount has since moved in the account's favour. Empty if a statement is gone.
      - name: outstanding
        data_type: decimal(22,2)
        description: What is overbilled today. Empty if a claimed day can no longer be compared.
      - {name: status, data_type: varchar, description: "open, accepted, or settled when nothing is outstanding."}
      - {name: note, data_type: varchar, description: The user's own words.}
      - name: deadline
        data_type: date
        description: The last day for a claim, two years after its first month's invoice, or else that month's end.

  - name: standing_disputes
    description: The disputes that are not undone.
  - name: disputable_days
    description: PJM's own amount and what is overbilled, by account, line item, report and day.
  - name: disputable_bills
    description: What each line of a bill overbills beyond its statements, and its later adjustments.
  - name: disputable_amounts
    description: Both together.
    data_tests: [unique_key: {arguments: {key: [customer_id, line_item, source, date]}}]
  - name: claimable_amounts
    description: The same, less what a load reconciliation has evened out.
  - name: claim_amounts
    description: The rows of those that a dispute records.
  - name: claim_lines
    description: What a dispute would claim on each line.
  - name: dispute_choices
    description: The lines that a new dispute would take, and why it would leave the others out.
  - name: disputable_findings
    description: Each finding that a dispute can cover.
  - name: claim_findings
    description: Those that an acceptance records.
  - name: undisputed_findings
    description: Those that are neither disputed nor accepted.
  - name: claim_deadlines
    description: The last day on which each billed month can be disputed.
  - name: claim_parts
    description: What the sum of a claim is made of.
  - name: dispute_balances
    description: What a dispute recorded, against what stands today.
