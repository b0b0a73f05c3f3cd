unit_tests:
  - name: a_dispute_follows_its_own_days_and_takes_no_absence_for_a_refund
    description: >
      1 is paid back in part, and a statement of a further day has come. 2 is paid back. 3 has lost its statement, and
      4 an input. 5 is accepted. 6 has no figure of ours. 7 was paid back more than it claimed.
    model: disputes
    given:
      - input: ref('standing_disputes')
        format: sql
        rows: |
          select
              range as event_id, 'D' || range as name, range as customer_id, 'A' as customer_code, 1100 as line_item,
              date '2024-04-01' as start_date, date '2024-04-30' as end_date, range = 5 as is_accepted, null as note
          from range(1, 8)
      - input: source('store', 'disputed_amounts')
        format: sql
        rows: |
          select event_id, 'pjm' as source, date '2024-04-01' as date, 100.00 as pjm, null as overbilled,
              null as not_calculated
          from range(1, 8) as events (event_id)
          union all
          select range, 'ours', date '2024-04-01', null, 30.00, 0 from range(1, 8) where range <> 6
      - input: ref('disputable_amounts')
        format: csv
        rows: |
          customer_id,line_item,source,date,pjm,overbilled,not_calculated
          1,1100,pjm,2024-04-01,90.00,,
          1,1100,ours,2024-04-01,,20.00,0
          1,1100,pjm,2024-04-02,500.00,,
          1,1100,ours,2024-04-02,,1.00,0
          1,1100,ours,2024-05-01,,7.00,0
          1,1101,ours,2024-04-01,,7.00,0
          2,1100,pjm,2024-04-01,70.00,,
          2,1100,ours,2024-04-01,,0.00,0
          3,1100,ours,2024-04-02,,0.00,0
          4,1100,pjm,2024-04-01,100.00,,
          4,1100,ours,2024-04-01,,0.00,1
          5,1100,pjm,2024-04-01,100.00,,
          5,1100,ours,2024-04-01,,30.00,0
          6,1100,pjm,2024-04-01,95.00,,
          7,1100,pjm,2024-04-01,65.00,,
          7,1100,ours,2024-04-01,,-5.00,0
    expect:
      format: csv
      rows: |
        name,claimed,recovered,outstanding,status
        D1,30.00,10.00,21.00,open
        D2,30.00,30.00,0.00,settled
        D3,30.00,,,open
        D4,30.00,0.00,,open
        D5,30.00,0.00,30.00,accepted
        D6,,5.00,,open
        D7,30.00,35.00,-5.00,settled

  - name: a_credit_is_turned_round_and_a_covered_day_without_rows_is_zero
    model: disputable_amounts
    given:
      - {input: ref('statement_sources'), rows: [{statement_id: 1, line_item: 2100}, {statement_id: 2, line_item: 2100}]}
      - input: ref('statement_coverage')
        format: csv
        rows: |
          statement_id,day_id,customer_id,title,bill_month,date,is_standing
          1,1,1,Credits,2024-04-01,2024-04-01,true
          1,,1,Credits,2024-04-01,2024-04-02,true
          1,3,1,Credits,2024-05-01,2024-03-09,true
          2,2,1,Credits,2024-04-01,2024-04-01,false
      - input: ref('statement_amounts')
        format: csv
        rows: |
          day_id,line,line_item,is_adjustment,amount
          1,6,2100,false,10.004
          1,7,2100,false,10.004
          2,6,2100,false,99
          3,8,2100,false,4
      - input: ref('reconciled')
        format: csv
        rows: |
          report,customer_id,line_item,date,outcome,overbilled
          R,1,2100,2024-04-01,differs,3
          R,1,2100,2024-04-01,rounding,0.01
          R,1,2100,2024-04-01,not_calculated,
          R,1,2100,2024-04-03,,-8
    expect:
      format: csv
      rows: |
        source,date,pjm,overbilled,not_calculated
        Credits,2024-04-01,-20.00,,
        Credits,2024-04-02,0.00,,
        Credits,2024-05-01,-4.00,,
        reconciliation of R,2024-04-01,,3.00,1

  - name: hours_with_one_cause_are_one_line
    model: causes
    given:
      - input: ref('reconciled')
        format: csv
        rows: |
          date,key,outcome,cause,detail,difference,overbilled
          2024-11-03,11/03/2024 02*/7,differs,1.11,small,1,1
          2024-11-04,11/04/2024 09/7,differs,1.11,large,-5,-5
          2024-11-04,11/04/2024 10/7,differs,1.12,other,2,2
          2024-11-04,11/04/2024 10/8,differs,1.11,another deal,3,3
          2024-11-04,11/04/2024 11/7,rounding,,,0.01,0.01
    expect:
      format: csv
      rows: |
        first_date,last_date,key,amounts,overbilled,detail
        2024-11-03,2024-11-04,7,2,-4,At the largest: large
        2024-11-04,2024-11-04,11/04/2024 10/7,1,2,other
        2024-11-04,2024-11-04,11/04/2024 10/8,1,3,another deal

  - name: a_compared_day_ends_a_run_of_days_without_a_statement
    model: uncompared_days
    given:
      - input: ref('reconciled')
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
