unit_tests:
  - name: each_line_takes_the_first_status_that_fits
    description: >
      1 has no statement, 2 lacks days, 3 was transferred. 4 is restated. 5 is not its statements' sum, 6 not our
      figure, 7 has a finding, and 2001 is a credit that is short. 8 and 9 are ours. 10 is two cents from its four
      amounts and 11 three. In 12 our inputs cover some days, in 13 PJM's rows do, and in 14 our figure decides, since
      the sum cannot. 15 has a rule that does not fit, and 16 wrong arithmetic. 17 was refunded in full, and 18 by a
      tenth. From 19 on an input is in doubt. 19 is not our figure, 20 is, 21 is not its statements' sum either, 22 has
      wrong arithmetic too, and 23 only a row that differs from ours. 24 and 25 are 19 and 22 with statements of some
      days.
    model: bill_line_checks
    given:
      - input: ref('bill_line_support')
        format: sql
        rows: |
          select
              1 as bill_id, 1 as customer_id, 'A' as customer_code, date '2024-04-01' as month, false as is_preliminary,
              'monthly' as kind, date '2024-04-30' as last_day,
              null::decimal(22, 2) as restated_by, null::integer as restated_amounts,
              line_item, 'Name' as name, null::date as source_month, 100.00 as billed, supported, 4 as amounts,
              false as is_change, case when line_item in (1, 2, 13, 14, 24, 25) then ['R'] else [] end as downloads,
              line_item in (4, 10) as is_later, false as is_reading, null::decimal(22, 2) as expected_adjustment,
              null::varchar as doubt, case when line_item = 3 then 'Transferred.' end as bill_doubt
          from (
              values (1, null), (2, 60.00), (3, 60.00), (4, 90.00), (5, 90.00), (6, 100.00), (7, 100.00), (8, 100.00),
              (9, 100.00), (10, 99.98), (11, 99.97), (12, 100.00), (13, 60.00), (14, 60.00),
              (15, 100.00), (16, 100.00), (17, 90.00), (18, 90.00), (2001, 130.00),
              (19, 100.00), (20, 100.00), (21, 90.00), (22, 100.00), (23, 100.00), (24, 60.00), (25, 60.00)
          ) as lines (line_item, supported)
      - input: ref('bill_line_figures')
        format: csv
        rows: |
          customer_id,month,line_item,ours,amounts,slack,is_repriced,has_every_day,findings,excess,wrong_rows,differing_rows
          1,2024-04-01,3,60.00,1,0,false,true,0,0,0,0
          1,2024-04-01,4,90.00,1,0,true,false,0,0,0,0
          1,2024-04-01,6,75.00,1,0,false,true,0,0,0,0
          1,2024-04-01,7,,0,0,false,false,2,0,0,2
          1,2024-04-01,16,,0,0,false,false,1,7.00,1,0
          1,2024-04-01,8,100.00,1,0,false,false,0,0,0,0
          1,2024-04-01,9,99.99,1,0,true,false,0,0,0,0
          1,2024-04-01,12,40.00,1,0,false,false,0,0,0,0
          1,2024-04-01,13,60.00,1,0,true,false,0,0,0,0
          1,2024-04-01,14,100.00,1,0,false,true,0,0,0,0
          1,2024-04-01,19,75.00,1,0,false,true,0,0,0,0
          1,2024-04-01,20,100.00,1,0,false,true,0,0,0,0
          1,2024-04-01,21,75.00,1,0,false,true,0,0,0,0
          1,2024-04-01,22,75.00,1,0,false,true,2,7.00,1,1
          1,2024-04-01,23,,0,0,false,false,1,0,0,1
          1,2024-04-01,24,75.00,1,0,false,true,0,0,0,0
          1,2024-04-01,25,75.00,1,0,false,true,2,7.00,1,1
      - {input: ref('bill_line_days'), rows: []}
      - input: ref('bill_line_doubts')
        format: sql
        rows: select 1 as customer_id, date '2024-04-01' as month, unnest(range(19, 26)) as line_item, 'Hole.' as doubts
      - input: ref('bill_line_arithmetic')
        rows: [{customer_id: 1, month: 2024-04-01, line_item: 15, misfits: It does not fit.}]
      - input: ref('bill_line_adjustments')
        rows:
          - {customer_id: 1, month: 2024-04-01, line_item: 17, adjusted: "-10.00", adjusted_as_ours: "-10.00"}
          - {customer_id: 1, month: 2024-04-01, line_item: 18, adjusted: "-1.00", adjusted_as_ours: "-1.00"}
    expect:
      rows:
        - &unchecked {line_item: 1, ours: null, overbilled: null, status: unchecked, is_in_doubt: false,
                      detail: Download R.}
        - {<<: *unchecked, line_item: 2}
        - {<<: *unchecked, line_item: 3, detail: Transferred.}
        - {line_item: 4, ours: "90.00", overbilled: "10.00", status: restated, is_in_doubt: false,
           detail: PJM has restated its statements since this bill. Expect an adjustment of -10.00.}
        - &differs {line_item: 7, ours: null, overbilled: "0.00", status: differs, is_in_doubt: false, detail: null}
        - {<<: *differs, line_item: 5, overbilled: "10.00", detail: The statements add up to 90.00.}
        - {<<: *differs, line_item: 6, ours: "75.00", overbilled: "25.00", detail: Our figure is 75.00.}
        - &ours {line_item: 8, ours: "100.00", overbilled: "0.00", status: recalculated, is_in_doubt: false,
                 detail: null}
        - {<<: *ours, line_item: 9, ours: "99.99", overbilled: "0.01", status: repriced}
        - {<<: *ours, line_item: 10, ours: null, overbilled: "0.02", status: supported}
        - {<<: *differs, line_item: 11, overbilled: "0.03", detail: The statements add up to 99.97.}
        - {<<: *ours, line_item: 12, ours: null, status: supported,
           detail: Our inputs cover only some of the days. A row of 0 says that a day had nothing.}
        - {<<: *unchecked, line_item: 13}
        - {<<: *ours, line_item: 14}
        - {<<: *unchecked, line_item: 15, status: doubtful, detail: "It does not fit. Either PJM or that rule is wrong.
            Hold it against PJM's format document, and load it in `rules` to confirm it, or load the right one."}
        - {<<: *differs, line_item: 16, overbilled: "7.00"}
        - {<<: *differs, line_item: 17, status: settled}
        - {<<: *differs, line_item: 18, overbilled: "9.00", detail: The statements add up to 90.00.}
        - {<<: *differs, line_item: 2001, overbilled: "30.00", detail: The statements add up to 130.00.}
        - &doubtful {line_item: 19, ours: null, overbilled: null, status: doubtful, is_in_doubt: true, detail:
            "The bill has 100.00, and our figure is 75.00. Ours may be wrong, so nothing is claimed by it. Hole."}
        - {<<: *ours, line_item: 20}
        - {<<: *doubtful, line_item: 21, overbilled: "10.00", status: differs, detail: "The statements add up to 90.00.
            The bill has 100.00, and our figure is 75.00. Ours may be wrong, so nothing is claimed by it. Hole."}
        - {<<: *doubtful, line_item: 22, overbilled: "7.00", status: differs}
        - {<<: *doubtful, line_item: 23, detail: "Ours may be wrong, so nothing is claimed by it. Hole."}
        - {<<: *doubtful, line_item: 24}
        - {<<: *doubtful, line_item: 25, overbilled: "7.00", status: differs, detail: "The bill has 100.00, and our
            figure is 75.00. Ours may be wrong, so nothing is claimed by it. Hole. Download R."}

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
              case when line_item = 1303 then 'billed' end as stands_for,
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
