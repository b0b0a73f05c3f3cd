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

  - name: calendar
    description: Every hour from 1998 to 2099. Filter it by `date`, and join it to hourly views on `interval_start_utc`.
    config: {contract: {enforced: true}}
    columns:
      - {name: date, data_type: date, description: The operating day.}
      - {name: hour_ending, data_type: varchar, description: "01 to 24, and 02* for the hour that autumn repeats."}
      - {name: interval_start_utc, data_type: timestamp, description: The start of the hour.}
      - {name: is_on_peak, data_type: boolean, description: "Hours ending 08 to 23, on a weekday that is no holiday."}
      - {name: is_holiday, data_type: boolean, description: "One of the six holidays, on the day it is observed."}
      - {name: planning_year, data_type: varchar, description: "From 1 June to 31 May, such as 2024/2025."}

  - name: calendar_days
    description: The holidays and working days.
    data_tests:
      - unique_key: {arguments: {key: [date]}}

  - name: described_gaps
    description: The error gaps that follow from the YAML of the reports.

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
