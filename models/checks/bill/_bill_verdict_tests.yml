unit_tests:
  - name: a_line_is_proved_by_our_data_by_pjms_figures_or_not_at_all
    description: Line 4 could not be checked, until a load reconciliation evened it out.
    model: bill_line_outcomes
    given:
      - {input: ref('bill_offsets'), rows: [{customer_id: 1, month: 2024-09-01, line_item: 4, detail: Even.}]}
      - input: ref('bill_line_checks')
        format: csv
        rows: |
          customer_id,month,line_item,status,is_by_own_data
          1,2024-09-01,1,recalculated,true
          1,2024-09-01,2,recalculated,false
          1,2024-09-01,3,unchecked,false
          1,2024-09-01,4,unchecked,false
    expect:
      rows: [{line_item: 1, proof: yours}, {line_item: 2, proof: pjm}, {line_item: 3, proof: none}, {line_item: 4, proof: pjm}]

  - name: the_verdict_keeps_both_directions_apart_and_splits_the_lines_sizes
    description: 999.99 of 1,000.00 is cut to 99.9%. A rounding cent is no claim, and an empty line is no line.
    model: bill_verdict
    given:
      - &no_faults {input: ref('bill_faults'), rows: []}
      - input: ref('bill_lines_chosen')
        format: csv
        rows: |
          billed,overbilled,needs_attention,proof,dispute_status,is_empty
          500.00,30.00,true,yours,disputed,false
          -400.00,12.00,true,yours,accepted,false
          90.00,-5.00,true,yours,,false
          9.99,0.01,false,yours,,false
          0.01,,true,pjm,,false
          0.00,,false,none,,true
    expect:
      rows:
        - to_look_into: 2
          finding: >-
            PJM owes you 42.00, on 2 of 5 lines. You owe PJM 5.00, on 1 of 5 lines. 1 line needs a look and has no amount.
            1 line is disputed and 1 line is accepted, which leaves 2 to look into.
          sureness: >-
            Checked against your own data: 999.99 (99.9%). Checked only against PJM's own figures: 0.01.
            Not checked: 0.00.

  - name: a_bill_of_which_no_dollar_was_checked_gets_no_amount
    model: bill_verdict
    given:
      - *no_faults
      - input: ref('bill_lines_chosen')
        format: csv
        rows: |
          billed,needs_attention,proof,is_empty
          500.00,false,none,false
          0.00,false,pjm,false
    expect:
      rows: [{finding: No dollar could be checked., sureness: "Not checked: 500.00."}]

  - name: a_line_is_disputed_once_all_that_is_overbilled_on_it_is_covered
    description: Line 1 has both wrong days covered, 2 only one, and 3 an accepted figure.
    model: bill_line_disputes
    given:
      - input: ref('standing_disputes')
        format: csv
        rows: |
          event_id,name,is_accepted,customer_id,line_item,start_date,end_date
          1,A,true,1,1,2024-04-01,2024-04-01
          2,B,false,1,1,2024-04-02,2024-04-02
          2,B,false,1,2,2024-04-02,2024-04-02
          3,C,true,1,3,2024-04-01,2024-04-30
      - {input: ref('undisputed_findings'), rows: [{customer_id: 1, month: 2024-04-01, line_item: 2}]}
    expect:
      rows: [{line_item: 1, dispute_status: disputed, disputes: "A, B"}, {line_item: 3, dispute_status: accepted, disputes: C}]

  - name: only_a_line_that_uses_positions_rests_on_pjms_list_of_them
    model: bill_lines_of_pjms_positions
    given:
      - {input: ref('stg_accounts'), rows: [{customer_id: 1, account_key: A}]}
      - {input: ref('stated_position_days'), rows: [{customer_code: A, date: 2024-04-09}]}
      - input: ref('bill_comparisons')
        format: csv
        rows: |
          customer_id,month,date,line_item,inputs
          1,2024-04-01,2024-04-01,1200,"[positions, prices]"
          1,2024-04-01,2024-04-01,1100,[peak_loads]
          1,2024-05-01,2024-05-01,1200,"[positions, prices]"
    expect:
      rows: [{month: 2024-04-01, line_item: 1200}]

  - name: a_line_rests_only_on_the_rules_of_its_own_columns_and_their_operands
    model: bill_line_rules
    given:
      - input: ref('bill_line_rows')
        rows: [{month: 2024-04-01, line_item: 1375, report: ORCh, date: 2024-04-02, column_number: "1375.01"}]
      - input: ref('rules_in_force')
        format: csv
        rows: |
          report,column_number,formula,start_date,origin
          ORCh,1375.01,[3000.37] * 2,,
          ORCh,3000.37,,,of its operand
          ORCh,1370.01,[3000.37] * 3,,of another line
          ORCh,1375.01,[3000.37] * 4,2024-05-01,of later days
    expect:
      rows: [{origin: of its operand}]
