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

  - name: a_pair_has_the_hour_of_our_row
    description: Key a is on both sides, though PJM writes it in capitals. B is only PJM's, and no statement covers c.
    model: reconciliation_pairs
    given:
      - {input: "source('store', 'statements')", rows: [{statement_id: 1, is_keyed: true}]}
      - input: ref('statement_coverage')
        rows:
          - {statement_id: 1, day_id: 1, report: R, title: T, customer_id: 1, date: 2024-05-01, is_standing: true,
             is_billed: true, is_unsettled: false}
      - input: ref('arithmetic_report_rows')
        rows: [{day_id: 1, line: 6, key: A, is_repeat: false}, {day_id: 1, line: 7, key: B, is_repeat: false}]
      - input: ref('reconciliation_our_rows')
        format: csv
        rows: |
          report,title,customer_id,date,hour_start,key
          R,T,1,2024-05-01,2024-05-01 04:00:00,a
          R,T,1,2024-05-02,2024-05-02 05:00:00,c
    expect:
      format: csv
      rows: |
        key,statement_id,line,hour_start
        a,1,6,2024-05-01 04:00:00
        B,1,7,
        c,,,2024-05-02 05:00:00

  - name: an_amount_names_its_inputs_and_only_a_day_ahead_line_its_market
    description: >
      The prices are for every account. Account 2 has no positions, and a balancing line rests on both markets.
    model: reconciliation_calculated
    overrides: {macros: {describe_reports: [{columns: [{needs: [positions, prices]}]}]}}
    given:
      - {input: "source('store', 'statements')", rows: []}
      - input: ref('input_days')
        rows: [{input: positions, customer_id: 1, date: 2024-05-09}, {input: prices, date: 2024-05-09}]
      - input: ref('billed_columns')
        rows:
          - {title: T, place: 1, line_item: 1200, needs: "[positions, prices]"}
          - {title: T, place: 2, line_item: 1205, needs: "[positions]"}
      - input: ref('reconciliation_pairs')
        format: csv
        rows: |
          title,customer_id,date,hour_start,our_numbers
          T,1,2024-05-09,2024-05-09 04:00:00,"[3, 4]"
          T,2,2024-05-09,,
    expect:
      format: csv
      rows: |
        customer_id,line_item,last_date,hour_start,ours,inputs,market,missing_inputs
        1,1200,2024-05-09,2024-05-09 04:00:00,3.0000000000000,"[positions, prices]",DA,
        1,1205,2024-05-09,2024-05-09 04:00:00,4.0000000000000,[positions],,
        2,1200,2024-05-09,,,"[positions, prices]",DA,positions
        2,1205,2024-05-09,,,[positions],,positions

  - name: a_difference_in_a_hole_is_not_calculated_and_another_doubt_is_no_claim
    description: >
      RT positions have a hole in one hour of 9 May, and the prices of that day and the next are provisional. 1 is in
      the hole, and 2 matches there. 3 is of another hour, 4 of the DA market, 5 of another input and 6 of another
      account. 7 has only the provisional price. 8 is repriced for the whole month, and 9 for the day before.
      10 is in the hole, but only its rate differs, which no lacking row explains.
    model: reconciliation_amounts
    given:
      - input: ref('input_doubts')
        format: csv
        rows: |
          customer_id,month,date,hour_start,input,market,problem,remedy,is_hole,reaches_later_bills,code
          1,2024-05-01,2024-05-09,2024-05-09 04:00:00,positions,RT,Hole,load it,true,true,position_hole
          1,2024-05-01,2024-05-09,,prices,RT,Early price,fetch it,false,true,provisional_price
          1,2024-05-01,2024-05-10,,prices,RT,Early price,fetch it,false,true,provisional_price
      - input: ref('reconciliation_calculated')
        format: sql
        rows: |
          select
              *, date '2024-05-01' as month, month + day - 1 as date, date as last_date, 1205 as line_item,
              date + to_hours(hour) as hour_start, 1 as statement_id, true as has_our_row, 10.00 as pjm,
              'Look.' as hint, null::varchar as missing_inputs,
              case when line = 10 then [{
                  'number': '1', 'name': 'Rate ($/MWh)', 'pjm': 10::decimal(33, 13), 'ours': 7::decimal(33, 13),
                  'is_same_quantity': false
              }] end as operands
          from (values
              (1, 1, 9, 4, ['positions', 'prices'], null, 7.00), (2, 1, 9, 4, ['positions', 'prices'], null, 10.00),
              (3, 1, 9, 5, ['positions'], null, 7.00), (4, 1, 9, 4, ['positions', 'prices'], 'DA', 7.00),
              (5, 1, 9, 4, ['peak_loads'], null, 7.00), (6, 2, 9, 4, ['positions', 'prices'], null, 7.00),
              (7, 1, 10, 4, ['positions', 'prices'], null, 7.00), (10, 1, 9, 4, ['positions'], null, 7.00)
          ) as amounts (line, customer_id, day, hour, inputs, market, ours)
      - input: ref('repricing_amounts')
        format: csv
        rows: |
          line,customer_id,month,date,last_date,line_item,statement_id,inputs,market,pjm,ours,hint,is_explained
          8,1,2024-05-01,2024-05-01,2024-05-31,1301,1,[positions],RT,10.00,7.00,Look.,false
          9,1,2024-05-01,2024-05-08,2024-05-08,1301,1,[positions],RT,10.00,7.00,Look.,false
    expect:
      format: csv
      rows: |
        line,outcome,ours,ours_counted,overbilled,detail
        1,not_calculated,,7.0000000000000,,Hole: load it.
        2,match,10.0000000000000,10.0000000000000,0.0000000000000,
        3,differs,7.0000000000000,7.0000000000000,3.0000000000000,Look.
        4,differs,7.0000000000000,7.0000000000000,3.0000000000000,Look.
        5,differs,7.0000000000000,7.0000000000000,3.0000000000000,Look.
        6,differs,7.0000000000000,7.0000000000000,3.0000000000000,Look.
        7,differs,7.0000000000000,7.0000000000000,,Look. But ours may be wrong. Early price: fetch it.
        8,not_calculated,,7.0000000000000,,Hole: load it.
        9,differs,7.0000000000000,7.0000000000000,3.0000000000000,Look.
        10,differs,7.0000000000000,7.0000000000000,3.0000000000000,"Rate ($/MWh): PJM 10, ours 7"

  - name: a_difference_under_a_doubtful_line_is_not_overbilled
    model: reconciliation_rows
    given:
      - {input: ref('standing_disputes'), rows: []}
      - {input: ref('undisputed_findings'), rows: []}
      - {input: "source('store', 'statements')", rows: []}
      - input: ref('bill_line_checks')
        rows:
          - {customer_id: 1, month: 2024-05-01, line_item: 1205, is_in_doubt: true}
          - {customer_id: 1, month: 2024-05-01, line_item: 1200, is_in_doubt: false}
      - input: ref('reconciliation_amounts')
        format: csv
        rows: |
          customer_id,month,date,line_item,is_compared,outcome,overbilled,detail
          1,2024-05-01,2024-05-02,1205,true,differs,3,Look
          1,2024-05-01,2024-05-02,1205,true,match,0,
          1,2024-05-01,2024-05-02,1200,true,differs,3,Look
    expect:
      format: csv
      rows: |
        line_item,outcome,overbilled,detail
        1205,differs,,Look. Our figure for the line is in doubt: see `msrs bill`.
        1205,match,0.0000000000000,
        1200,differs,3.0000000000000,Look

  - name: a_dispute_is_not_named_on_a_row_that_has_outgrown_it
    description: Row a has grown on the 2nd, and b has not. The 3rd is after the dispute.
    model: reconciliation_rows
    given:
      - input: ref('standing_disputes')
        rows: [{event_id: 1, name: small, customer_id: 1, line_item: 1100, start_date: 2024-05-01, end_date: 2024-05-02}]
      - input: ref('undisputed_findings')
        rows: [{customer_id: 1, line_item: 1100, source: R, date: 2024-05-02, subject: 2024-05-02 A, amount: 5}]
      - {input: "source('store', 'statements')", rows: []}
      - {input: ref('bill_line_checks'), rows: []}
      - input: ref('reconciliation_amounts')
        format: csv
        rows: |
          customer_id,month,date,line_item,report,key,is_compared,outcome,difference
          1,2024-05-01,2024-05-01,1100,R,a,true,differs,5
          1,2024-05-01,2024-05-02,1100,R,a,true,differs,5
          1,2024-05-01,2024-05-02,1100,R,b,true,differs,5
          1,2024-05-01,2024-05-03,1100,R,a,true,differs,5
    expect:
      format: csv
      rows: |
        date,key,dispute
        2024-05-01,a,small
        2024-05-02,a,
        2024-05-02,b,small
        2024-05-03,a,
