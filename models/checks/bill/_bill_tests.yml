unit_tests:
  - name: our_figure_counts_only_if_it_agrees_or_is_of_the_whole_line_and_in_no_doubt
    description: >
      Each line is billed 100.00, over four rounded amounts. Lines 1, 2, 7 and 8 lack a download, and 3 was transferred.
      Of 5 and 6 we have only some days. 9 and 10 are two and three cents off. 11 to 13 have a warning.
      14 lacks a download too, but the rows at hand add up to the bill.
    model: bill_line_money
    given:
      - input: ref('bill_line_support')
        format: sql
        rows: |
          select
              1 as bill_id, 1 as customer_id, date '2024-04-01' as month, 'monthly' as kind, line_item,
              null::date as source_month, 100.00 as billed, supported, 4 as amounts,
              null::decimal(22, 2) as restated_by, null::integer as restated_amounts,
              case when line_item in (1, 2, 7, 8, 14) then ['R'] else [] end as downloads,
              null::varchar as doubt, case when line_item = 3 then 'Transferred.' end as bill_doubt
          from (
              values (1, null), (2, 60.00), (3, 60.00), (4, 100.00), (5, 100.00), (6, 100.00), (7, 60.00), (8, 60.00),
              (9, 99.98), (10, 99.97), (11, 100.00), (12, 100.00), (13, 100.00), (14, 100.00)
          ) as lines (line_item, supported)
      - input: ref('bill_line_figures')
        format: csv
        rows: |
          customer_id,month,line_item,ours,amounts,is_repriced,has_every_day,differing_rows
          1,2024-04-01,3,60.00,1,false,true,0
          1,2024-04-01,4,75.00,1,false,true,0
          1,2024-04-01,5,100.00,1,false,false,0
          1,2024-04-01,6,40.00,1,false,false,0
          1,2024-04-01,7,60.00,1,true,false,0
          1,2024-04-01,8,75.00,1,false,true,0
          1,2024-04-01,11,75.00,1,false,true,0
          1,2024-04-01,12,100.00,1,false,true,0
          1,2024-04-01,13,,0,false,false,1
          1,2024-04-01,14,90.00,1,true,false,1
      - input: ref('bill_line_doubts')
        format: sql
        rows: select 1 as customer_id, date '2024-04-01' as month, unnest([11, 12, 13]) as line_item, 'Hole.' as doubts
      - {input: ref('bill_line_units'), rows: []}
      - {input: ref('bill_line_days'), rows: []}
      - {input: ref('bill_line_arithmetic'), rows: []}
      - {input: ref('bill_line_adjustments'), rows: []}
    expect:
      format: csv
      rows: |
        line_item,has_proof,is_supported,comparable_sum,is_in_doubt,ours
        1,false,,,false,
        2,false,false,,false,
        3,false,false,,false,
        4,true,true,75.00,false,75.00
        5,true,true,100.00,false,100.00
        6,true,true,,false,
        7,false,false,,false,
        8,false,false,75.00,false,75.00
        9,true,true,,false,
        10,true,false,,false,
        11,true,true,75.00,true,
        12,true,true,100.00,false,100.00
        13,true,true,,true,
        14,true,true,90.00,false,90.00

  - name: each_status_follows_from_the_figures_and_says_what_is_overbilled
    description: >
      Each line is billed 100.00. 7 has rows that differ and cancel out, and 8 a row whose arithmetic is 7.00 over. Later
      bills adjust 9 in full and 10 in part. Our figure for 12 to 14 is in doubt. 2001 is a credit.
    model: bill_line_statuses
    given:
      - input: ref('bill_line_money')
        format: csv
        rows: |
          line_item,billed,supported,has_proof,is_supported,is_later,comparable_sum,ours,is_ours,is_repriced,is_in_doubt,findings,wrong_rows,excess,misfits,adjusted,adjusted_as_ours
          1,100.00,60.00,false,false,false,,,,,false,0,0,0,,,
          2,100.00,90.00,true,false,true,,,,,false,0,0,0,,,
          3,100.00,90.00,true,false,false,,,,,false,0,0,0,,,
          4,100.00,100.00,true,true,false,75.00,75.00,false,false,false,0,0,0,,,
          5,100.00,60.00,false,false,false,100.00,100.00,true,false,false,0,0,0,,,
          6,100.00,100.00,true,true,false,99.99,99.99,true,true,false,0,0,0,,,
          7,100.00,100.00,true,true,false,,,,,false,2,0,0,,,
          8,100.00,100.00,true,true,false,,,,,false,1,1,7.00,,,
          9,100.00,90.00,true,false,false,,,,,false,0,0,0,,-10.00,-10.00
          10,100.00,90.00,true,false,false,,,,,false,0,0,0,,-1.00,-1.00
          11,100.00,100.00,true,true,false,,,,,false,0,0,0,No fit.,,
          12,100.00,100.00,true,true,false,75.00,,false,false,true,1,0,0,,,
          13,100.00,90.00,true,false,false,75.00,,false,false,true,0,0,0,,,
          14,100.00,100.00,true,true,false,75.00,,false,false,true,2,1,7.00,,,
          15,100.00,99.98,true,true,true,,,,,false,0,0,0,,,
          2001,100.00,130.00,true,false,false,,,,,false,0,0,0,,,
    expect:
      format: csv
      rows: |
        line_item,status,overbilled
        1,unchecked,
        2,restated,10.00
        3,differs,10.00
        4,differs,25.00
        5,recalculated,0.00
        6,repriced,0.01
        7,differs,0.00
        8,differs,7.00
        9,settled,0.00
        10,differs,9.00
        11,doubtful,
        12,doubtful,
        13,differs,10.00
        14,differs,7.00
        15,supported,0.02
        2001,differs,30.00

  - name: wording_says_why_and_what_to_get
    model: bill_line_wording
    given:
      - {input: ref('bill_line_unit_names'), rows: []}
      - {input: ref('bill_revenue_requirements'), rows: []}
      - input: ref('bill_line_statuses')
        format: csv
        rows: |
          line_item,status,billed,supported,has_proof,is_supported,lacks_proof,downloads,ours,comparable_sum,our_sum,is_ours,is_repriced,has_every_day,is_in_doubt,doubts
          1,unchecked,100.00,,false,,true,[R],,,,,,,false,
          2,restated,100.00,90.00,true,false,false,[],,,,,,,false,
          3,differs,100.00,90.00,true,false,false,[],,,,,,,false,
          4,differs,100.00,100.00,true,true,false,[],-100.00,-100.00,-100.00,false,false,true,false,
          5,supported,100.00,100.00,true,true,false,[],,,40.00,false,false,false,false,
          6,doubtful,100.00,100.00,true,true,false,[],,75.00,75.00,false,false,true,true,Hole.
          7,recalculated,100.00,60.00,false,false,true,[R],100.00,100.00,100.00,true,false,true,false,
    expect:
      rows:
        - {line_item: 1, detail: Download R.}
        - {line_item: 2, detail: PJM has restated its statements since this bill. Expect an adjustment of -10.00.}
        - {line_item: 3, detail: The statements add up to 90.00.}
        - {line_item: 4, detail: "Our figure is -100.00: the same with the other sign."}
        - {line_item: 5, detail: Our inputs cover only some of the days. A row of 0 says that a day had nothing.}
        - {line_item: 6,
           detail: "The bill has 100.00, and our figure is 75.00. Ours may be wrong, so nothing is claimed by it. Hole."}
        - {line_item: 7, detail: null}

  - name: a_line_sums_what_our_rows_count_even_in_a_hole
    description: >
      In a hole an amount has only ours_counted. Our reports round a day's sum, as in 1200, and PJM's rules each amount,
      as in 1301. 1302 lacks its quantity. In 1303 a stand-in covers the billed row, and in 1304 nothing does. Of
      LoadRec only 1400 is a figure of the line, and June's lacks its final loads.
    model: bill_line_figures
    given:
      - input: ref('bill_comparisons')
        format: sql
        rows: |
          select
              1 as customer_id, date '2024-05-01' as month, month as date, 1 as bill_days, 1 as day_id, *,
              line_item > 1300 as is_repriced, true as has_our_row, false as is_explained, 'c' as column_number,
              5.00 as pjm, null::decimal(33, 13) as ours, null::decimal(33, 13) as difference,
              case when line_item = 1303 then 'billed' end as stands_for, false as is_unit_part, 1 as share,
              case when ours_counted is null then 'positions and nodes' end as missing_inputs
          from (
              values (1200, 1, 1.004), (1200, 2, 1.004), (1301, 3, 1.004), (1301, 4, 1.004), (1302, 5, null),
              (1303, 6, 3.000), (1304, 7, 4.000)
          ) as amounts (line_item, line, ours_counted)
      - {input: ref('line_item_sources'), rows: [{stands_for: billed}]}
      - input: ref('bill_line_rows')
        format: csv
        rows: |
          customer_id,month,date,line_item,day_id,line,column_number,is_billed
          1,2024-05-01,2024-05-01,1301,1,3,c,true
          1,2024-05-01,2024-05-01,1303,2,1,billed,true
          1,2024-05-01,2024-05-01,1304,2,1,other,true
      - input: ref('bill_reconciled_energy')
        format: csv
        rows: |
          customer_id,month,line_item,ours,first_day,last_day
          1,2024-05-01,1400,7.00,2024-03-01,2024-03-31
          1,2024-05-01,1410,9.00,2024-03-01,2024-03-31
          1,2024-06-01,1400,,2024-04-01,2024-04-30
      - {input: ref('bill_line_findings'), rows: []}
      - {input: ref('bill_revenue_requirements'), rows: []}
    expect:
      format: csv
      rows: |
        month,line_item,ours,inputs,last_unknown
        2024-05-01,1200,2.01,[],
        2024-05-01,1301,2.00,[],
        2024-05-01,1302,,"[nodes, positions]",2024-05-01
        2024-05-01,1303,3.00,[],
        2024-05-01,1304,,[],
        2024-05-01,1400,7.00,[],
        2024-06-01,1400,,[final_loads],2024-04-30

  - name: the_bill_shows_each_lines_outcome_but_no_empty_line
    model: bill
    given:
      - input: ref('bill_line_outcomes')
        rows:
          - {month: 2024-09-01, line_item: 1205, status: settled, is_empty: false}
          - {month: 2024-09-01, line_item: 1215, status: supported, is_empty: true}
    expect:
      rows: [{month: 2024-09, line_item: 1205, status: settled}]

  - name: a_chosen_line_has_the_meaning_of_its_outcome
    model: bill_lines_chosen
    given:
      - &statuses
        input: ref('bill_statuses')
        rows: [{position: 1, status: differs, meaning: wrong}, {position: 5, status: settled, meaning: put right}]
      - {input: ref('claim_deadlines'), rows: []}
      - {input: ref('bill_line_disputes'), rows: []}
      - input: ref('bill_line_outcomes')
        rows: [{customer_code: Acme, month: 2024-09-01, kind: monthly, status: settled}]
    expect:
      rows: [{position: 5, meaning: put right, subject: "Acme, 2024-09: the monthly bill"}]

  - name: shares_count_dollars_by_their_size_and_claim_only_what_needs_attention
    model: bill_shares
    given:
      - *statuses
      - input: ref('bill_line_outcomes')
        format: csv
        rows: |
          month,status,billed,overbilled,needs_attention,is_empty
          2024-09-01,differs,100.00,10.00,true,false
          2024-09-01,settled,250.00,0.01,false,false
          2024-09-01,settled,-50.00,0.00,false,false
          2024-09-01,settled,0.00,0.00,false,true
    expect:
      rows:
        - {status: differs, lines: 1, dollars: "100.00", percent: "25.00", overbilled: "10.00"}
        - {status: settled, lines: 2, dollars: "300.00", percent: "75.00", overbilled: "0.00"}

  - name: next_steps_name_each_download_and_input_once
    model: bill_next_steps
    given:
      - {input: ref('bill_lines_chosen'), rows: []}
      - input: ref('bill_line_outcomes')
        format: csv
        rows: |
          month,to_download,to_load,first_unknown,last_unknown,is_empty
          2024-09-01,[R],[prices],2024-09-02,2024-09-03,false
          2024-09-01,[R],[prices],2024-09-05,2024-09-06,false
          2024-09-01,[S],[],,,true
    expect:
      rows: [{step: Download R.}, {step: "For figures of our own, load prices for 2024-09-02 to 2024-09-06."}]
