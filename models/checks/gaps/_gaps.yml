models:
  - name: gaps
    description: What is missing or doubtful in the inputs.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [report, date, customer_code, message]}}]
    columns:
      - {name: severity, data_type: varchar, description: "`error` when an amount is empty, else `warning`."}
      - {name: code, data_type: varchar, description: A stable name for the kind of gap.}
      - {name: report, data_type: varchar, description: The abbreviation of the report that it concerns.}
      - {name: date, data_type: date, description: The operating day.}
      - {name: customer_code, data_type: varchar, description: "The account, or empty when it concerns no single one."}
      - {name: message, data_type: varchar, description: "What is missing, in which hours, and the input to load."}

  - name: gap_hours
    description: Every gap, under each report that it concerns.
  - name: input_doubts
    description: The warnings under which a figure of ours proves nothing against PJM's.
  - name: gap_days
    description: The gaps, with the hours of a day folded into the message.
  - name: gap_runs
    description: The gaps, with each run of days folded into one row.
  - name: gap_lines
    description: The gaps as people read them. One that concerns several reports is one row.
