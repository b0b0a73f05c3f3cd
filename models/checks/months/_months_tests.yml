unit_tests:
  - name: a_statement_is_in_the_slice_of_each_month_that_it_can_move
    description: >
      1 is of May and has a row of March. 3 is May's bill, and adjusts February. 2 may take its place, and so take that
      adjustment away. 4 has no date at all.
    model: statement_months
    given:
      - input: source('store', 'statements')
        format: csv
        rows: |
          statement_id,kind,start_date,end_date
          1,report,2024-05-01,2024-05-31
          2,monthly,2024-05-01,2024-05-31
          3,monthly,2024-05-01,2024-05-31
          4,report,,
      - input: source('store', 'statement_days')
        format: csv
        rows: |
          statement_id,bill_month,date
          1,2024-05-01,2024-03-09
          3,2024-05-01,2024-02-01
      - {input: ref('first_months'), rows: [{statement_id: 4, first_month: 1998-01-01}]}
    expect:
      format: csv
      rows: |
        statement_id,month
        1,2024-03-01
        1,2024-05-01
        2,2024-02-01
        2,2024-05-01
        3,2024-02-01
        3,2024-05-01
        4,1998-01-01

  - name: rows_go_to_their_own_months_unless_their_statement_is_checked_whole
    model: day_months
    given:
      - input: ref('month_days')
        format: csv
        rows: |
          day_id,statement_id,month,date,is_checked_whole
          1,1,2024-05-01,2024-03-09,false
          2,1,2024-06-01,,false
          3,2,2024-05-01,2024-05-09,true
      - input: ref('statement_months')
        format: csv
        rows: |
          statement_id,month
          1,2024-07-01
          2,2024-06-01
    expect:
      format: csv
      rows: |
        day_id,month
        1,2024-03-01
        1,2024-05-01
        2,2024-06-01
        3,2024-05-01
        3,2024-06-01

  - name: a_month_reads_the_months_that_it_bills_and_those_that_a_reading_is_judged_with
    description: >
      Statement 1 bills a day of January in March, and April bills February's final load. Each other statement spans two
      months, which read each other if a quantity is our reading (2) or deviations, by our rule (3) or the user's (4).
      In 5 only a formula is a reading.
    model: month_sources
    given:
      - input: source('store', 'statements')
        format: sql
        rows: select unnest(range(1, 6)) as statement_id, unnest(['Rec', 'Read', 'Dev', 'Mine', 'Plain']) as report
      - input: source('store', 'statement_days')
        format: sql
        rows: |
          select 1 as statement_id, date '2024-03-01' as bill_month, date '2024-01-09' as date
          union all
          select range, make_date(2018 + range, month, 1), make_date(2018 + range, month, 9)
          from range(2, 6), (values (5), (6)) as months (month)
      - input: ref('final_load_days')
        rows: [{date: 2024-02-01, billing_month: 2024-04-01}, {date: 2024-02-02, billing_month: 2024-04-01}]
      - input: ref('own_rules')
        rows:
          - {report: Read, quantity: rt_load, evidence: reading}
          - {report: Dev, quantity: deviations in East}
          - {report: Plain, quantity: rt_load}
          - {report: Plain, evidence: reading}
      - {input: ref('rules'), rows: [{report: MINE, quantity: Deviations}, {report: Plain, quantity: rt_load}]}
    expect:
      format: csv
      rows: |
        month,source_month
        2024-03-01,2024-01-01
        2024-04-01,2024-02-01
        2020-05-01,2020-06-01
        2020-06-01,2020-05-01
        2021-05-01,2021-06-01
        2021-06-01,2021-05-01
        2022-05-01,2022-06-01
        2022-06-01,2022-05-01

  - name: a_statements_first_month_is_its_ranges_or_else_its_earliest_rows
    description: >
      1 has a range, and a row from before it. 2 has none, and bills a day of February. The row of 3 has only a bill's
      month, and 4 has no date at all.
    model: first_months
    given:
      - input: source('store', 'statements')
        rows: [{statement_id: 1, start_date: 2024-05-15}, {statement_id: 2}, {statement_id: 3}, {statement_id: 4}]
      - input: source('store', 'statement_days')
        format: csv
        rows: |
          statement_id,bill_month,date
          1,2024-05-01,2024-03-09
          2,2024-03-01,2024-03-09
          2,2024-04-01,2024-02-09
          3,2024-06-01,
    expect:
      format: csv
      rows: |
        statement_id,first_month
        1,2024-05-01
        2,2024-02-01
        3,2024-06-01
        4,1998-01-01
