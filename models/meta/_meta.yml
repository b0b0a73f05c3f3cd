models:
  - name: reports
    description: The reports, from their YAML. The program knows a report from this schema alone.
  - name: report_columns
    description: Each report's columns, with PJM's names and numbers.
  - name: report_gaps
    description: Which topics of gaps concern each report.
  - name: inputs
    description: The inputs and the rules that a load enforces.
  - name: input_columns
    description: Each input's columns, with their limits and other spellings.
  - name: explanations
    description: The formulas that `msrs explain` prints, and the rows that they draw on.
  - name: billed_columns
    description: The columns of our reports that go into line items, with their operands and the inputs that they need.
  - name: migrations
    description: The SQL that takes a stored database from each format to the next.
  - name: value_doubts
    description: The queries by which a load finds numbers that read well and may still be wrong.
  - name: slice_sources
    description: What msrs copies into a scratch database, to work the checks of some months out there.
