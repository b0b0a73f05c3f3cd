anchors:
  - &customer_id {name: customer_id, data_type: integer, description: PJM's ID of the account.}
  - &customer_code {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
  - &month {name: month, data_type: varchar, description: "The month that is billed or estimated, as YYYY-MM."}
  - &key [customer_id, month, line_item]
  - &postings
    - &posting_date {name: posting_date, data_type: date, description: "The month's last day, or the next day for a reversal."}
    - *customer_code
    - &source_month {name: source_month, data_type: varchar, description: "The month that an adjustment corrects, as YYYY-MM."}
    - &line_item {name: line_item, data_type: integer, description: PJM's billing line item. Empty on the payable.}
    - &ledger_account {name: ledger_account, data_type: varchar, description: "From `ledger_accounts`, or else the line item's name."}
    - &debit {name: debit, data_type: "decimal(22,2)", description: What the account pays.}
    - &credit {name: credit, data_type: "decimal(22,2)", description: What the account is paid.}
    - &memo {name: memo, data_type: varchar, description: The entry and the line in words.}
    - *customer_id
    - *month
    - &entry {name: entry, data_type: varchar, description: "The ID of its balanced entry, by which a ledger groups rows."}
  - &postings_by_book
    [*posting_date, *customer_code, *source_month, *line_item, *ledger_account, *debit, *credit, *memo, *customer_id,
     *month, {name: book, data_type: varchar, description: The book whose share it is. Empty on the payable.}, *entry]

models:
  - name: estimate
    description: What each month will cost, through its last day with inputs, as `msrs estimate` lists it.
    config: {contract: {enforced: true}}
    data_tests:
      - unique_key: {arguments: {key: *key}}
    columns:
      - *customer_code
      - *month
      - {name: line_item, data_type: integer, description: PJM's billing line item. Credits start at 2000.}
      - {name: name, data_type: varchar, description: The line item's name.}
      - {name: amount, data_type: "decimal(22,2)", description: As PJM would print it. Empty when unknown.}
      - {name: net_amount, data_type: "decimal(22,2)", description: Positive when the account pays.}
      - {name: basis, data_type: varchar, description: "calculated, assumed, rate, last_bill or unknown."}
      - {name: detail, data_type: varchar, description: "What the amount rests on, or what to load."}
      - *customer_id
      - {name: last_day, data_type: date, description: "The account's last day with positions in the month, else with inputs."}
      - name: account_net
        data_type: decimal(22,2)
        description: The net of the account and month, repeated on each of its rows. Do not sum it.

  - name: journal
    description: Each monthly bill as a balanced entry, as `msrs journal` lists it.
    config: {contract: {enforced: true}}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, month, line_item, source_month]}}
    columns: *postings

  - name: accruals
    description: The estimate as a balanced entry and its reversal. An unknown line has neither debit nor credit.
    config: {contract: {enforced: true}}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, month, posting_date, line_item]}}
    columns: *postings

  - name: journal_by_book
    description: The journal with each line split over the books, as `msrs journal --by-book` lists it.
    config: {contract: {enforced: true}}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, month, line_item, source_month, book]}}
    columns: *postings_by_book

  - name: accruals_by_book
    description: The same of the accruals.
    config: {contract: {enforced: true}}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, month, posting_date, line_item, book]}}
    columns: *postings_by_book

  - name: estimated_months
    description: The days through which months are estimated, each with the account's latest earlier bill.
    data_tests:
      - unique_key: {arguments: {key: [customer_id, last_day]}}

  - name: estimate_lines
    description: The estimate through each of those days.

  - name: estimate_footing
    description: Whether an estimated month has an earlier bill to go by, and whether its own has come.

  - name: rate_estimates
    description: The user's own rates times load or days. An account's own rate comes before the one for all.

  - name: last_bill_estimates
    description: The latest earlier bill, scaled by load when its whole month has load, and else by days.
