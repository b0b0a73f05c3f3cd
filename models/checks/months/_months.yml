models:
  - name: freshness
    description: Whether each month's stored checks are of today's data. `msrs refresh` brings the others up to date.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [month]}}]
    columns:
      - {name: month, data_type: varchar, description: As YYYY-MM.}
      - name: is_fresh
        data_type: boolean
        description: >
          False while the month waits, and after a change by plain SQL. Empty in another release of DuckDB than the one
          that checked it, which cannot tell.
      - name: checked_at_utc
        data_type: timestamp
        description: When its checks were worked out. Empty unless it is fresh.

  - name: first_months
    description: The month under which each statement's findings of no row are kept.
  - name: month_days
    description: The days of the statements, each with the month under which it is checked.
  - name: statement_months
    description: The months whose slices have each statement.
  - name: day_months
    description: The months whose slices have the rows of each day of a statement.
  - name: month_sources
    description: The other months that a month's slice takes in.
  - name: month_fingerprints
    description: A number that changes with anything in a month's slice.
    data_tests: [unique_key: {arguments: {key: [month]}}]
  - name: waiting_months
    description: The months that have no stored checks just now.
