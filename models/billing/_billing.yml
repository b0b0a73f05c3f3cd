sources:
  - name: closed
    description: The rows that `msrs close` froze.
    schema: closed
    tables:
      - {name: line_items, description: "reports.line_items, with the version."}
      - name: nits_charge_summary
      - name: nits_credit_summary
      - name: low_voltage_nits_charge_summary
      - name: capacity_transaction_charges_and_credits
      - name: load_management_test_failure_charge_summary
      - name: locational_reliability_charge_summary
      - name: rpm_auction_credits
      - name: spot_market_energy_charge_summary
      - name: congestion_charge_summary
      - name: loss_charge_summary
      - name: explicit_congestion_charges
      - name: explicit_loss_charges
      - name: implicit_congestion_and_loss_charge_details
      - name: ftr_target_allocations
      - name: load_reconciliation
      - name: revenue_requirement_credits

anchors:
  - &customer_id {name: customer_id, data_type: integer, description: PJM's ID of the account.}
  - &customer_code {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
  - &month {name: month, data_type: varchar, description: As YYYY-MM.}
  - &line_item {name: line_item, data_type: integer, description: PJM's billing line item. Credits start at 2000.}
  - &name {name: name, data_type: varchar, description: The line item's name.}
  - &net_amount {name: net_amount, data_type: "decimal(22,2)", description: Positive when the account pays.}

models:
  - name: line_items
    description: The lines of the bill, per account and day.
    config: {contract: {enforced: true}}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, date, line_item]}}
    columns:
      - *customer_id
      - *customer_code
      - {name: date, data_type: date, description: The operating day.}
      - *line_item
      - *name
      - {name: amount, data_type: "decimal(22,2)", description: As PJM prints it. Empty when the day has an error gap.}
      - *net_amount

  - name: totals
    description: >-
      The line items by month, as `msrs totals` lists them. The variables our_version, first_day and last_day choose
      another version or a part of the month.
    config: {contract: {enforced: true}}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, month, line_item]}}
    columns:
      - *customer_id
      - *customer_code
      - *month
      - *line_item
      - *name
      - {name: amount, data_type: "decimal(22,2)", description: As PJM prints it. Empty when a day has an error gap.}
      - *net_amount
      - name: account_net
        data_type: decimal(22,2)
        description: The net of the account and month, repeated on each of its rows. Do not sum it.

  - name: changes
    description: >-
      What moved in each closed month since its last close, as `msrs changes` lists it. The variables from_version and
      to_version choose other versions.
    config: {contract: {enforced: true}}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, month, line_item]}}
    columns:
      - *customer_id
      - *customer_code
      - *month
      - *line_item
      - {name: before, data_type: "decimal(22,2)", description: The month's amount in the first version.}
      - {name: after, data_type: "decimal(22,2)", description: The month's amount in the second.}
      - {name: change, data_type: "decimal(22,2)", description: After less before. Empty when either has a gap.}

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

  - name: input_coverage
    description: What a reader must know before taking a total for the whole month.

  - name: our_line_items
    description: The line items with the report and version that they come from.

  - name: line_item_versions
    description: Today's line items and the closed ones, under each name that `--version` has for them.

  - name: month_versions
    description: A closed month keeps its label until a load or undo changes its inputs, and then carries the next.

  - name: closed_versions
    description: The versions in schema `closed`.

  - name: daily_series_holes
    description: The days that a series of peak loads, obligations, awards or revenue shares lacks.

  - name: daily_series_gaps
    description: The same as warnings.

  - name: input_days
    description: The days that each input covers. Activity is what an account did or held, unlike prices and rates.
    data_tests:
      - unique_key: {arguments: {key: [input, customer_id, date]}}

  - name: quantities
    description: Our own quantities, at which the charges that are shares of PJM's totals are repriced.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [customer_id, date, quantity, zone]}}]
    columns:
      - {name: customer_id, data_type: integer, description: PJM's ID of the account.}
      - {name: customer_code, data_type: varchar, description: Its code.}
      - {name: date, data_type: date, description: The operating day.}
      - {name: quantity, data_type: varchar, description: "Its name, as docs/reference/rule-list.md lists them."}
      - {name: zone, data_type: varchar, description: "Empty where the quantity has none, or `nodes` does not give it."}
      - name: value
        data_type: decimal(22,6)
        description: MWh, MW-days, segments or dollars. Empty when it is not known.

  - name: quantity_parts
    description: Our quantities by hour and place, from every input that gives one.

  - name: deviation_parts
    description: The deviations among them, which rest on an assumption about PJM's rules.
