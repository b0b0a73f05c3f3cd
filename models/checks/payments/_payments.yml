models:
  - name: payments
    description: What each weekly bill and invoice asks to be paid, and the weekly bills to come.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [customer_code, kind, end_date]}}]
    columns:
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: month, data_type: varchar, description: "The month that is billed, as YYYY-MM."}
      - {name: kind, data_type: varchar, description: weekly or monthly.}
      - name: end_date
        data_type: date
        description: The last day that it bills. A weekly bill runs from the first of the month.
      - {name: invoice, data_type: varchar, description: PJM's number of it.}
      - name: due_date
        data_type: date
        description: When it must be paid. An expected one is due nine days after its end.
      - name: net_total
        data_type: decimal(22,2)
        description: The net of all of its days. Positive when the account pays.
      - {name: billed_before, data_type: "decimal(22,2)", description: What it takes off for the month's earlier bills.}
      - {name: amount_due, data_type: "decimal(22,2)", description: What is left to pay.}
      - name: status
        data_type: varchar
        description: "Whether billed_before holds: supported, differs or unchecked. Or expected, with no bill yet."
      - {name: detail, data_type: varchar, description: What that rests on.}

  - name: payment_chain
    description: Each bill beside the weekly bill before it.
  - name: payment_amounts
    description: Each day's amounts by line item, from each source that has them.
    data_tests: [unique_key: {arguments: {key: [customer_id, date, line_item, source_rank]}}]
  - name: weekly_line_items
    description: The line items that are billed weekly.
  - name: weekly_sums
    description: What those add up to through each Wednesday.

  - name: next_payments
    description: What the first page says is due.

  - name: awaited_reconciliations
    description: The months whose load reconciliation is on no bill that is loaded.
