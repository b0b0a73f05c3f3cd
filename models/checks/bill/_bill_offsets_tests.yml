unit_tests:
  - name: each_line_of_the_load_reconciliation_has_a_figure_only_from_a_whole_month
    description: >
      Account 1 has all of February, and 2 lacks its last day. 3 has no final loads, so its invoice is taken to be for
      two months before. 4 has no invoice.
    model: bill_reconciled_energy
    given:
      - input: ref('bill_headers')
        format: sql
        rows: select range as customer_id, date '2024-05-01' as month, range = 4 as is_preliminary from range(1, 5)
      - input: ref('final_load_days')
        format: sql
        rows: |
          select
              customer_id, date '2024-02-01' + unnest(range(days))::integer as date, date '2024-05-01' as billing_month
          from (values (1, 29), (2, 28)) as spans (customer_id, days)
      - input: ref('line_item_days')
        format: csv
        rows: |
          customer_id,date,line_item,amount
          1,2024-05-01,1400,100.00
          1,2024-05-01,1410,-7.00
          1,2024-05-01,1420,2.00
          1,2024-06-01,1420,900.00
          2,2024-05-01,1400,100.00
    expect:
      format: csv
      rows: |
        customer_id,line_item,ours,first_day,last_day
        1,1400,100.00,2024-02-01,2024-02-29
        1,1410,-7.00,2024-02-01,2024-02-29
        1,1420,2.00,2024-02-01,2024-02-29
        2,1400,,2024-02-01,2024-02-29
        2,1410,,2024-02-01,2024-02-29
        2,1420,,2024-02-01,2024-02-29
        3,1400,,2024-03-01,2024-03-31
        3,1410,,2024-03-01,2024-03-31
        3,1420,,2024-03-01,2024-03-31

  - name: a_reconciling_line_has_its_own_excess_and_else_that_over_our_report
    description: >
      LoadRec gives 50.00 for each line. Account 1's 1400 differs, its 1410 has no figure of its own, and its 1420 is
      only an adjustment. Account 2's lines are doubtful, repriced, and just what LoadRec gives.
    model: bill_reconciliation_excess
    given:
      - input: ref('bill_reconciled_energy')
        format: sql
        rows: |
          select
              range as customer_id, date '2024-11-01' as month, unnest([1400, 1410, 1420]) as line_item, 50.00 as ours,
              date '2024-09-01' as first_day, date '2024-09-30' as last_day
          from range(1, 3)
      - input: ref('bill_line_checks')
        format: csv
        rows: |
          customer_id,month,line_item,source_month,billed,ours,overbilled,status,needs_attention
          1,2024-11-01,1400,,-50.00,50.00,-100.00,differs,true
          1,2024-11-01,1410,,58.00,,0.00,supported,false
          1,2024-11-01,1420,2024-10-01,9.00,,9.00,differs,true
          2,2024-11-01,1400,,20.00,,,doubtful,true
          2,2024-11-01,1410,,20.00,20.00,0.00,repriced,false
          2,2024-11-01,1420,,50.00,,0.00,supported,false
    expect:
      format: csv
      rows: |
        customer_id,line_item,balancing_line_item,excess
        1,1400,1205,-100.00
        1,1410,1215,8.00
        1,1420,1225,-50.00

  - name: a_reconciliation_evens_out_a_balancing_line_that_is_wrong_by_as_much_the_other_way
    description: >
      Rounding is half a cent for each of 80 amounts and September's 720 hours, so 4.00. Account 1 is just within that,
      and 2 a cent beyond. 3 is the reverse, in congestion. 4 is wrong the same way twice. For 5 the amount is only on
      another line, in another month, in an adjustment, on a line that is restated, and on a preliminary bill.
    model: bill_offsets
    given:
      - input: ref('bill_reconciliation_excess')
        format: sql
        rows: |
          select *, date '2024-11-01' as month, date '2024-09-01' as first_day, date '2024-09-30' as last_day
          from (
              values (1, 1400, 1205, -100.00), (2, 1400, 1205, -100.00), (3, 1410, 1215, 50.00), (4, 1400, 1205, 1.00),
              (5, 1400, 1205, -100.00)
          ) as lines (customer_id, line_item, balancing_line_item, excess)
      - input: ref('bill_line_checks')
        format: csv
        rows: |
          customer_id,month,line_item,source_month,overbilled,rounded_amounts,status,is_preliminary
          1,2024-09-01,1205,,104.00,80,differs,false
          2,2024-09-01,1205,,104.01,80,differs,false
          3,2024-09-01,1215,,-50.00,80,differs,false
          4,2024-09-01,1205,,1.00,80,differs,false
          5,2024-09-01,1215,,100.00,80,differs,false
          5,2024-10-01,1205,,100.00,80,differs,false
          5,2024-09-01,1205,2024-07-01,100.00,80,differs,false
          5,2024-09-01,1205,,100.00,80,restated,false
          5,2024-09-01,1205,,100.00,80,differs,true
    expect:
      rows:
        - {customer_id: 1, month: 2024-09-01, line_item: 1205, detail: &energy "Line 1205 of 2024-09 is overbilled by
            104.00, and line 1400 of 2024-11 by 100.00 the other way. The load reconciliation has evened it out."}
        - {customer_id: 1, month: 2024-11-01, line_item: 1400, detail: *energy}
        - {customer_id: 3, month: 2024-09-01, line_item: 1215, detail: &congestion "Line 1215 of 2024-09 is underbilled
            by 50.00, and line 1410 of 2024-11 by 50.00 the other way. The load reconciliation has evened it out."}
        - {customer_id: 3, month: 2024-11-01, line_item: 1410, detail: *congestion}

  - name: a_line_that_is_evened_out_is_settled_but_not_an_adjustment_on_it
    description: Line 1410 was only summed before, and nothing evens out line 1215.
    model: bill_line_outcomes
    given:
      - input: ref('bill_offsets')
        rows:
          - {customer_id: 1, month: 2024-09-01, line_item: 1205, detail: Even.}
          - {customer_id: 1, month: 2024-11-01, line_item: 1410, detail: Even.}
      - input: ref('bill_line_checks')
        format: csv
        rows: |
          customer_id,month,line_item,source_month,status,overbilled,only_summed,needs_attention,detail,reason
          1,2024-09-01,1205,,differs,100.00,,true,Wrong. Load.,Wrong.
          1,2024-09-01,1205,2024-07-01,differs,5.00,,true,Wrong. Load.,Wrong.
          1,2024-11-01,1410,,supported,0.01,58.00,false,,
          1,2024-09-01,1215,,supported,0.01,3.00,false,,
    expect:
      format: csv
      rows: |
        line_item,source_month,status,overbilled,only_summed,needs_attention,detail,reason
        1205,,settled,0.00,,false,Even.,Even.
        1205,2024-07-01,differs,5.00,,true,Wrong. Load.,Wrong.
        1410,,settled,0.00,,false,Even.,Even.
        1215,,supported,0.01,3.00,false,,
