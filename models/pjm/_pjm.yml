models:
  - name: statements
    description: Each stored statement or bill, with the newest file that held it.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [statement_id]}}]
    columns:
      - {name: statement_id, data_type: integer, description: Its number in this database.}
      - name: report
        data_type: varchar
        description: The abbreviation, or the title of a report that msrs does not know.
      - {name: title, data_type: varchar, description: The title that PJM prints.}
      - name: kind
        data_type: varchar
        description: "report, list, or a bill: monthly, month_to_date, weekly or weekly_to_date."
      - {name: grain, data_type: varchar, description: "What a row is of: hour, day or month."}
      - {name: account_name, data_type: varchar, description: The account in its heading.}
      - {name: start_date, data_type: date, description: The first day of its heading's range.}
      - {name: end_date, data_type: date, description: The last.}
      - name: downloaded_at
        data_type: timestamp
        description: The creation timestamp in Eastern time, or when a bill was issued.
      - name: is_complete
        data_type: boolean
        description: Whether it speaks for its whole range. One without End of Report does not.
      - {name: row_count, data_type: bigint, description: How many rows it has.}
      - {name: versions, data_type: "varchar[]", description: The versions of those rows.}
      - {name: file_id, data_type: integer, description: The newest file that held it.}
      - {name: load_id, data_type: integer, description: That file's load.}
      - {name: file, data_type: varchar, description: Its path.}
      - {name: sha256, data_type: varchar, description: The hash of its bytes.}

  - name: cells
    description: Every cell of every version of PJM's statements. Filter on is_standing before you sum.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [file_id, line, position]}}]
    columns:
      - name: report
        data_type: varchar
        description: The abbreviation, or the title of a report that msrs does not know.
      - {name: title, data_type: varchar, description: The title that PJM prints.}
      - {name: customer_id, data_type: integer, description: PJM's ID of the account.}
      - {name: customer_code, data_type: varchar, description: Its code.}
      - {name: bill_month, data_type: date, description: The first day of the month whose bill the row belongs to.}
      - name: date
        data_type: date
        description: The operating day. A monthly or undated row has the first of its month.
      - {name: hour_ending, data_type: varchar, description: "01 to 24, or 02*: the row's hour, or the column's."}
      - {name: label, data_type: varchar, description: The row's Data Label.}
      - {name: column_number, data_type: varchar, description: PJM's number of the column.}
      - {name: column_name, data_type: varchar, description: Its name.}
      - {name: text, data_type: varchar, description: The cell without its padding.}
      - {name: value, data_type: "decimal(38,13)", description: "The exact number, or empty."}
      - {name: version, data_type: varchar, description: PJM's version of the row.}
      - {name: is_standing, data_type: boolean, description: Whether this version is the one that stands for its day.}
      - {name: file_id, data_type: integer, description: The newest file that held the row.}
      - {name: line, data_type: bigint, description: The row's line in it.}
      - {name: position, data_type: integer, description: "The column's place in the row, from 1."}

  - name: bill_lines
    description: The lines of each bill. Filter on is_standing before you sum, or a month counts twice.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [file_id, line]}}]
    columns:
      - {name: report, data_type: varchar, description: The bill's abbreviation.}
      - {name: kind, data_type: varchar, description: "monthly, month_to_date, weekly or weekly_to_date."}
      - {name: customer_id, data_type: integer, description: PJM's ID of the account.}
      - {name: customer_code, data_type: varchar, description: Its code.}
      - {name: month, data_type: date, description: The first day of the month that is billed.}
      - {name: start_date, data_type: date, description: The first day that the bill covers.}
      - {name: end_date, data_type: date, description: The last.}
      - {name: line_item, data_type: integer, description: PJM's number of the line.}
      - {name: name, data_type: varchar, description: Its name on the bill.}
      - {name: source_month, data_type: date, description: The month that an adjustment corrects.}
      - {name: amount, data_type: "decimal(22,2)", description: "As billed: a credit is positive."}
      - {name: net_amount, data_type: "decimal(22,2)", description: Positive when the account pays.}
      - name: is_checked
        data_type: boolean
        description: "Whether `checks.bill` checks this bill, which is the one that stands."
      - {name: file_id, data_type: integer, description: The bill's latest download.}
      - {name: line, data_type: bigint, description: The line in it.}
      - name: is_standing
        data_type: boolean
        description: True on the month's invoice, or without one on the bill that stands in.

  - name: pjm_line_items
    description: The line items, with their names and the reports that support them.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [line_item]}}]
    columns:
      - {name: line_item, data_type: integer, description: PJM's number of the line.}
      - {name: name, data_type: varchar, description: Its name.}
      - {name: side, data_type: varchar, description: charge or credit.}
      - {name: reports, data_type: varchar, description: The reports whose columns add up to it.}

  - name: pjm_changes
    description: What moved between the last two versions of PJM's statements for each month.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [customer_code, month, line_item]}}]
    columns:
      - {name: customer_code, data_type: varchar, description: The account.}
      - {name: month, data_type: varchar, description: As YYYY-MM.}
      - {name: line_item, data_type: integer, description: PJM's number of the line.}
      - name: before
        data_type: decimal(22,2)
        description: What the statements billed at the earlier version. Empty if an amount is no number.
      - {name: after, data_type: "decimal(22,2)", description: The same at the later version.}
      - {name: change, data_type: "decimal(22,2)", description: after - before.}

  - name: compared_versions
    description: PJM's versions of each month, and the two whose changes are listed.
  - name: change_sides
    description: What pjm.changes compares, and what it leaves out.
  - name: version_sides
    description: Each day's rows at those two versions.
  - name: stored_columns
    description: Which of a statement's columns name its rows, and which are totalled.
  - name: file_totals
    description: What each stored file bills.
  - name: account_names
    description: The account that a heading's name means.
  - name: statement_claims
    description: The days for which each statement speaks.
  - name: stored_reports
    description: The reports that are loaded, with their versions, days and rows.
  - name: statement_coverage
    description: Which download speaks for each version of a day, and which version stands.
    data_tests:
      - unique_key: {arguments: {key: [title, customer_id, bill_month, date, version]}}
  - name: compared_statements
    description: The version that reconcile takes for each report, account and day.
  - name: statement_columns
    description: Each statement's columns.
  - name: statement_sources
    description: The columns of each statement that go to line items.
  - name: statement_amounts
    description: The amounts of each row that go to line items.
  - name: calculated_rows
    description: PJM's rows of the reports that msrs calculates, in the order of our columns.
  - name: calculated_versions
    description: The rows behind the views of schema pjm that are named after our reports.
    config:
      post_hook: "{{ create_statement_views(this) }}"
  - name: bill_rows
    description: The lines and totals of every stored bill.
  - name: bills
    description: The download that speaks for each bill, and which bill of a month is checked.
  - name: billed_periods
    description: The days of each month that an account has been billed for.
  - name: billed_lines
    description: What each month's bill charges and credits.
  - name: standing_rows
    description: The rows that stand, of any report, with their cells as lists.
  - name: taken_zone_charge_totals
    description: The input zone_charge_totals, as PJM's statements give it.
  - name: taken_low_voltage_rates
    description: The input low_voltage_rates, as PJM's statements give it.
  - name: billed_accounts
    description: The accounts that commands and pages offer.
  - name: taken_positions
    description: The input positions, as PJM's statements give it.
  - name: taught_line_items
    description: The columns that the user's rules send to a line item.
  - name: bill_totals
    description: The totals of every stored bill, each with what it is.
  - name: bill_figures
    description: The same in one row for each bill.
  - name: downloads
    description: What `msrs fetch statements` may ask for, by the names in MSRS's menu.
    columns:
      - name: is_behind_every_bill
        description: True for the reports of adjustments and transfers, whose rows name their own line items.
