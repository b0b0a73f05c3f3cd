unit_tests:
  - name: a_month_is_checked_for_a_statement_a_close_or_a_source_and_reaches_to_its_sources
    description: >
      May has a statement of 3 rows and 2 columns, and reads March. June was closed, and August reads September. A
      provisional price alone gives July nothing to check. The inputs are left out, since they are read without `ref`.
    model: month_fingerprints
    overrides: {macros: {describe_inputs: []}}
    given:
      - {input: ref('account_names'), rows: []}
      - {input: ref('provisional_prices'), rows: [{date: 2024-07-09, pnode_id: 1}]}
      - {input: ref('statement_months'), rows: [{statement_id: 1, month: 2024-05-01}]}
      - {input: "source('store', 'statements')", rows: [{statement_id: 1, row_count: 3, column_names: "[a, b]"}]}
      - {input: "source('store', 'files')", rows: []}
      - {input: "source('store', 'closes')", rows: [{month: 2024-06-01}]}
      - input: ref('month_sources')
        rows: [{month: 2024-05-01, source_month: 2024-03-01}, {month: 2024-08-01, source_month: 2024-09-01}]
    expect:
      format: csv
      rows: |
        month,size,first_source_day,last_source_day
        2024-05-01,6,2024-03-01,2024-05-31
        2024-06-01,0,2024-06-01,2024-06-30
        2024-08-01,0,2024-08-01,2024-09-30
