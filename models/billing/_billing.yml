models:
  - name: line_items
    description: The lines of the bill, per account and day.
    config: {contract: {enforced: true}}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, date, line_item]}}
    columns:
      - {name: customer_id, data_type: integer, description: PJM's ID of the account.}
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: date, data_type: date, description: The operating day.}
      - {name: line_item, data_type: integer, description: PJM's billing line item. Credits start at 2000.}
      - {name: name, data_type: varchar, description: The line item's name.}
      - {name: amount, data_type: "decimal(22,2)", description: As PJM prints it. Empty when the day has an error gap.}
      - {name: net_amount, data_type: "decimal(22,2)", description: Positive when the account pays.}

  - name: our_line_items
    description: The line items with the report and version that they come from.

  - name: month_versions
    description: A closed month keeps its label until a load or undo changes its inputs, and then carries the next.

  - name: closed_versions
    description: The versions in schema `closed`.

  - name: input_days
    description: The days that each input covers. Activity is what an account did or held, unlike prices and rates.
    data_tests:
      - unique_key: {arguments: {key: [input, customer_id, date]}}
