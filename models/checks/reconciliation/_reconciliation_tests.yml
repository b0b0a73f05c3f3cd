unit_tests:
  - name: matches_of_0_beside_what_is_not_calculated_are_no_total
    model: reconciliation_totals
    given:
      - input: ref('reconciliation_rows')
        format: csv
        rows: |
          line_item,outcome,is_exception,pjm,ours,ours_counted
          1200,match,false,0,0,0
          1200,not_calculated,true,7,,
          1205,match,false,3,3,3
          1205,not_calculated,true,7,,
    expect:
      rows:
        - {line_item: 1200, pjm: null, not_calculated: 1}
        - {line_item: 1205, pjm: "3.0000000000000", not_calculated: 1}

  - name: hours_with_one_cause_are_one_line
    model: causes
    given:
      - input: ref('reconciliation_rows')
        format: csv
        rows: |
          date,key,outcome,cause,detail,difference,overbilled,is_exception
          2024-11-03,11/03/2024 02*/7,differs,1.11,small,1,1,true
          2024-11-04,11/04/2024 09/7,differs,1.11,large,-5,-5,true
          2024-11-04,11/04/2024 10/7,differs,1.12,other,2,2,true
          2024-11-04,11/04/2024 10/8,differs,1.11,another deal,3,3,true
          2024-11-04,11/04/2024 11/7,rounding,,,0.01,0.01,false
    expect:
      format: csv
      rows: |
        first_date,last_date,key,amounts,overbilled,detail
        2024-11-03,2024-11-04,7,2,-4,At the largest: large
        2024-11-04,2024-11-04,11/04/2024 10/7,1,2,other
        2024-11-04,2024-11-04,11/04/2024 10/8,1,3,another deal

  - name: a_compared_day_ends_a_run_of_days_without_a_statement
    model: reconciliation_days_lacking
    given:
      - input: ref('reconciliation_rows')
        format: csv
        rows: |
          customer_id,line_item,date,outcome,ours
          1,1100,2024-04-01,,5
          1,1100,2024-04-02,,0
          1,1100,2024-04-03,,5
          1,1100,2024-04-04,match,5
          1,1100,2024-04-05,,
          1,1101,2024-04-05,,5
          1,1102,2024-04-05,,0
    expect:
      rows:
        - {line_items: "1100", start_date: 2024-04-01, end_date: 2024-04-03}
        - {line_items: "1100, 1101", start_date: 2024-04-05, end_date: 2024-04-05}
