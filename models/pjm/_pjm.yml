models:
  - name: statements
    description: Each stored statement or bill, with the newest file that held it.
    columns:
      - {name: report, description: "The abbreviation, or the title of a report that msrs does not know."}
      - {name: kind, description: "report, list, or a bill: monthly, month_to_date, weekly or weekly_to_date."}
      - {name: downloaded_at, description: "The creation timestamp in Eastern time, or when a bill was issued."}
      - {name: is_complete, description: Whether it speaks for its whole range. One without End of Report does not.}

  - name: cells
    description: Every cell of every version of PJM's statements. Filter on is_standing before you sum.
    columns:
      - {name: report, description: "The abbreviation, or the title of a report that msrs does not know."}
      - {name: bill_month, description: The first day of the month whose bill the row belongs to.}
      - {name: date, description: The operating day. A monthly or undated row has the first of its month.}
      - {name: hour_ending, description: "01 to 24, or 02*: the row's hour, or the column's."}
      - {name: label, description: The row's Data Label.}
      - {name: text, description: The cell without its padding.}
      - {name: value, description: "The exact number, or empty."}
      - {name: is_standing, description: Whether this version is the one that stands for its day.}

  - name: bill_lines
    description: The lines of each bill, from its latest download. Filter on is_standing before you sum, or a month counts twice.
    columns:
      - {name: source_month, description: The month that an adjustment corrects.}
      - {name: net_amount, description: Positive when the account pays.}
      - {name: is_standing, description: "True on the month's invoice, or without one on the bill that stands in."}
      - {name: is_checked, description: The same.}

  - name: pjm_line_items
    description: The line items, with their names and the reports that support them.
    data_tests:
      - unique_key: {arguments: {key: [line_item]}}

  - name: pjm_changes
    description: What moved between the last two versions of PJM's statements for each month.
    columns:
      - {name: before, description: What the statements billed at the earlier version. Empty if an amount is no number.}
      - {name: change, description: after - before.}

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
