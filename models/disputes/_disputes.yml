models:
  - name: disputes
    description: Each dispute, with what was claimed and what has come of it.
    columns:
      - {name: name, description: "The user's name for it, such as PJM's case number."}
      - {name: claimed, description: "What was overbilled when it was recorded. Empty if nothing could be held against it."}
      - name: recovered
        description: How far PJM's own amount has since moved in the account's favour. Empty if a statement is gone.
      - {name: outstanding, description: "What is overbilled today. Empty if a claimed day can no longer be compared."}
      - {name: status, description: "open, accepted, or settled when nothing is outstanding."}

  - name: causes
    description: The exceptions of the reconciliation, grouped by cause.
    columns:
      - {name: key, description: "The zone or transaction, and the hour too where there is one amount."}
      - {name: amounts, description: How many amounts have this cause.}
      - {name: detail, description: "The cause in words, with the values of the largest difference."}
      - {name: largest_date, description: The day of the largest difference.}
      - {name: largest_key, description: The whole key of the largest difference.}

  - name: standing_disputes
    description: The disputes that are not undone.
  - name: reconciled
    description: The comparisons, each with its dispute.
  - name: reconciled_totals
    description: The reconciliation, summed by account and line item.
  - name: reconciled_summary
    description: The reconciliation in one row.
  - name: compared_days
    description: The days behind the amounts that were compared.
  - name: uncompared_days
    description: The accounts and days for which we have amounts and no statement.
  - name: disputable_days
    description: PJM's own amount and what is overbilled, by account, line item, report and day.
  - name: disputable_bills
    description: What each line of a bill overbills beyond its statements, and its later adjustments.
  - name: disputable_amounts
    description: Both together. A dispute records its rows of these.
  - name: claim_parts
    description: What the sum of a claim is made of.
  - name: dispute_balances
    description: What a dispute recorded, against what stands today.
