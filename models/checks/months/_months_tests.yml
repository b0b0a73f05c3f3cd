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
