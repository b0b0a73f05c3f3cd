models:
  - name: freshness
    description: Whether each month's stored checks are of today's data. `msrs refresh` brings the others up to date.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [month]}}]
    columns:
      - {name: month, data_type: varchar, description: As YYYY-MM.}
      - name: is_fresh
        data_type: boolean
        description: False while the month waits, and after a change by plain SQL.
      - name: checked_at_utc
        data_type: timestamp
        description: When its checks were worked out. Empty unless it is fresh.

  - name: statement_months
    description: The months whose checks each statement can move.
  - name: month_sources
    description: The other months that a month's checks read.
  - name: month_fingerprints
    description: A number that changes with anything that a month's checks read.
    data_tests: [unique_key: {arguments: {key: [month]}}]
  - name: waiting_months
    description: The months that have no stored checks just now.
  - name: inputs_at_hand
    description: The inputs that have rows. A folder of downloads alone has none, and is checked the quicker.
  - name: month_statements
    description: The statements of the months that are being checked.
  - name: month_coverage
    description: Which download speaks for each of their days.
    config: {meta: {empty_without: month_statements}}
  - name: month_days
    description: Their days with rows.
    config: {meta: {empty_without: month_statements}}
  - name: month_amounts
    description: Their amounts that go to line items.
    config: {meta: {empty_without: month_days}}
