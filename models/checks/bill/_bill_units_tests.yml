unit_tests:
  - name: only_an_invoice_is_held_against_revenue_requirements
    model: bill_revenue_requirements
    given:
      - input: ref('revenue_requirement_credits')
        format: csv
        rows: |
          customer_id,date,line_item,unit_id,credit
          1,2024-04-01,2330,71,1.10
          1,2024-04-30,2330,72,2.20
          1,2024-05-01,2330,71,4.00
      - input: ref('bill_headers')
        format: csv
        rows: |
          customer_id,month,last_day,is_preliminary
          1,2024-04-01,2024-04-30,false
          1,2024-05-01,2024-05-08,true
    expect:
      format: csv
      rows: |
        month,ours
        2024-04-01,3.30

  - name: the_units_rows_must_add_up_to_the_summary_after_their_shares
    description: >
      Each account has one half-owned unit, which PJM paid 100 for the whole. Account 2 has a second row without an
      award, and account 3 a summary that ignores the share.
    model: bill_unit_sums
    given:
      - input: ref('rule_list')
        format: csv
        rows: |
          report_key,area_kind
          R,unit
      - {input: "ref('line_item_sources')", rows: []}
      - {input: "ref('known_reports')", rows: []}
      - {input: "ref('bill_headers')", rows: []}
      - input: ref('bill_line_rows')
        format: csv
        rows: |
          customer_id,month,line_item,date,is_billed,report,day_id,line,column_number,stands_for,is_unit_part,share,amount
          1,2024-04-01,2340,2024-04-01,true,R,1,1,2340.36,2340.03,true,0.5,100
          1,2024-04-01,2340,2024-04-01,true,S,9,1,2340.03,,false,1,50
          1,2024-04-01,2340,2024-04-01,true,S,9,1,2340.02,,false,1,7
          2,2024-04-01,2340,2024-04-01,true,R,2,1,2340.36,2340.03,true,0.5,100
          2,2024-04-01,2340,2024-04-01,true,R,2,2,2340.36,2340.03,true,0.5,100
          2,2024-04-01,2340,2024-04-01,true,S,9,2,2340.03,,false,1,100
          3,2024-04-01,2340,2024-04-01,true,R,3,1,2340.36,2340.03,true,0.5,100
          3,2024-04-01,2340,2024-04-01,true,S,9,3,2340.03,,false,1,100
      - input: ref('bill_comparisons')
        format: csv
        rows: |
          day_id,line,ours
          1,1,108
          2,1,108
          3,1,100
    expect:
      format: csv
      rows: |
        customer_id,adds_up,of_units,of_summary,reports,unpriced_rows
        1,true,50.00,50.00,R,0
        2,true,100.00,100.00,R,1
        3,false,50.00,100.00,R,0

  - name: a_line_of_units_is_whole_if_every_row_is_repriced_and_they_add_up
    description: Line 1 is owed half of 8, and a cent of rounding. Line 2 does not add up, and 3 has an unpaid award.
    model: bill_line_units
    given:
      - input: ref('bill_comparisons')
        format: csv
        rows: |
          customer_id,month,line_item,is_unit_part,is_unpaid,share,pjm,ours,overbilled,outcome
          1,2024-04-01,1,true,false,0.5,100,108,4,differs
          1,2024-04-01,1,true,false,1,10,10.01,0.01,rounding
          1,2024-04-01,2,true,false,0.5,100,108,4,differs
          1,2024-04-01,3,,true,,,,,only_ours
      - input: ref('bill_unit_sums')
        format: csv
        rows: |
          customer_id,month,line_item,adds_up,unpriced_rows
          1,2024-04-01,1,true,0
          1,2024-04-01,2,false,0
      - {input: "ref('reconciliation_amounts')", rows: []}
    expect:
      format: csv
      rows: |
        line_item,is_whole,moved,found,repriced_amount,unpaid
        1,true,4.01,4.00,60.00,0
        2,false,4.00,4.00,50.00,0
        3,false,0.00,0.00,,1

  - name: a_line_names_three_of_its_units_and_counts_the_rest
    model: bill_line_unit_names
    given:
      - input: ref('bill_line_findings')
        format: csv
        rows: |
          line_item,unit_name
          2340,A
          2340,A
          2340,B
          2340,C
          2340,D
          1100,
      - input: ref('reconciliation_amounts')
        format: csv
        rows: |
          line_item,unit_name,only_names_the_unit,is_compared,outcome
          1205,E,true,true,differs
          1205,F,true,true,match
    expect:
      format: csv
      rows: |
        line_item,unit_names
        2340,"A, B, C and 1 more"
        1205,E
