unit_tests:
  - name: a_dispute_follows_its_own_days_and_takes_no_absence_for_a_refund
    description: >
      1 is paid back in part, and a statement of a further day has come. In 2 the wrong row is gone. 3 has lost its
      statement, and 4 an input. 5 is accepted. 6 has no figure of ours. 7 was paid back more than it claimed, and 8 by
      an adjustment.
    model: dispute_balances
    given:
      - input: ref('standing_disputes')
        format: sql
        rows: |
          select
              range as event_id, 'D' || range as name, range as customer_id, 'A' as customer_code, 1100 as line_item,
              date '2024-04-01' as start_date, date '2024-04-30' as end_date, range = 5 as is_accepted, null as note
          from range(1, 9)
      - input: source('store', 'disputed_amounts')
        format: sql
        rows: |
          select
              range as event_id, 1100 as line_item, 'R' as source, date '2024-04-01' as date, 100.00 as pjm,
              case when range <> 6 then 30.00 end as overbilled, null::decimal(22, 2) as adjusted, 0 as unfigured
          from range(1, 9)
      - input: ref('claimable_amounts')
        format: csv
        rows: |
          customer_id,line_item,source,date,last_date,pjm,overbilled,adjusted,unfigured
          1,1100,R,2024-04-01,2024-04-01,90.00,20.00,,0
          1,1100,R,2024-04-02,2024-04-02,500.00,1.00,,0
          1,1100,R,2024-04-30,2024-05-01,7.00,7.00,,0
          1,1101,R,2024-04-01,2024-04-01,7.00,7.00,,0
          2,1100,R,2024-04-01,2024-04-01,70.00,,,0
          3,1100,R,2024-04-02,2024-04-02,5.00,0.00,,0
          4,1100,R,2024-04-01,2024-04-01,100.00,,,1
          5,1100,R,2024-04-01,2024-04-01,100.00,30.00,,0
          6,1100,R,2024-04-01,2024-04-01,95.00,,,1
          7,1100,R,2024-04-01,2024-04-01,65.00,-5.00,,0
          8,1100,R,2024-04-01,2024-04-30,100.00,30.00,-30.00,0
      - {input: ref('claim_deadlines'), rows: []}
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
        D8,30.00,30.00,0.00,settled

  - name: a_credit_is_turned_round_and_a_fault_of_arithmetic_counts_once
    description: May's line is in doubt, so only its wrong arithmetic is claimed, and not our difference of 9.
    model: disputable_days
    given:
      - input: ref('bill_line_checks')
        rows: [{customer_id: 1, month: 2024-05-01, line_item: 2100, is_in_doubt: true}]
      - input: ref('statement_sources')
        rows: [{statement_id: 1, line_items: "[2100]"}, {statement_id: 2, line_items: "[2100]"}]
      - input: ref('statement_coverage')
        format: csv
        rows: |
          statement_id,day_id,customer_id,report,bill_month,date,listed_on,is_standing
          1,1,1,R,2024-04-01,2024-04-01,2024-04-01,true
          1,,1,R,2024-04-01,2024-04-02,2024-04-02,true
          1,3,1,R,2024-05-01,2024-03-09,2024-05-01,true
          2,2,1,R,2024-04-01,2024-04-01,2024-04-01,false
      - input: ref('statement_amounts')
        format: csv
        rows: |
          statement_id,day_id,line,column_number,line_item,is_adjustment,share,amount
          1,1,6,c,2100,false,1,10.004
          1,1,7,c,2100,false,1,10.004
          2,2,6,c,2100,false,1,99
          1,3,8,c,2100,false,1,4
      - input: ref('arithmetic_results')
        format: csv
        rows: |
          day_id,line,column_number,printed,expected,outcome
          1,6,c,10,13,wrong
          3,8,c,4,6,wrong
      - input: ref('reconciliation_amounts')
        format: csv
        rows: |
          is_compared,month,report,customer_id,line_item,date,day_id,line,column_number,outcome,overbilled
          true,2024-04-01,R,1,2100,2024-04-01,1,6,c,differs,3
          true,2024-04-01,R,1,2100,2024-04-01,1,7,c,rounding,0.01
          true,2024-05-01,R,1,2100,2024-03-09,3,8,c,not_calculated,
          true,2024-04-01,R,1,2100,2024-04-03,,,c,,-8
          true,2024-05-01,R,1,2100,2024-05-01,,,c,only_ours,9
    expect:
      format: csv
      rows: |
        date,pjm,overbilled,beyond_rows,unfigured
        2024-04-01,-20.00,3.00,,0
        2024-04-02,0.00,,,0
        2024-05-01,-4.00,2.00,2.00,1

  - name: a_bill_claims_only_what_its_statements_do_not
    description: >
      1 is billed above its statements. 2 is billed as they say, and an adjustment follows their later version. 3 has
      an adjustment that none explains. 4 has statements of some days only, and a figure of ours. In 5 our figure is in
      doubt, so it claims nothing and counts as having none. 6 and 7 are billed through the 10th, and the statements of 7
      explain all but rounding.
    model: disputable_bills
    given:
      - input: ref('bill_line_checks')
        format: sql
        rows: |
          select
              *, 1 as customer_id, date '2024-04-01' as month, null::date as source_month, 100.00 as billed,
              null::decimal(22, 2) as expected_adjustment, null::decimal(22, 2) as adjusted,
              line_item > 5 as is_preliminary, date '2024-04-10' as last_day, 10 as rounded_amounts,
              line_item = 5 as is_in_doubt, not is_in_doubt as differed,
              case when differed then 'differs' else 'doubtful' end as status,
              case when differed then 70.00 end as ours, billed - ours as overbilled_as_billed
          from (
              values (1, 95.00, true, true), (2, 100.00, true, false), (3, 100.00, true, false),
              (4, 9.00, false, false), (5, 9.00, false, false), (6, 9.00, false, false), (7, 9.00, false, false)
          ) as lines (line_item, supported, has_proof, is_disproved)
      - input: ref('disputable_days')
        format: csv
        rows: |
          customer_id,line_item,date,pjm,overbilled
          1,1,2024-04-09,95.00,25.00
          1,2,2024-04-09,70.00,0.00
          1,3,2024-04-09,100.00,30.00
          1,4,2024-04-09,9.00,2.00
          1,6,2024-04-09,9.00,2.00
          1,6,2024-04-11,9.00,5.00
          1,7,2024-04-09,9.00,29.97
      - input: ref('billed_lines')
        format: csv
        rows: |
          customer_id,line_item,month,source_month,net_amount,is_preliminary
          1,2,2024-05-01,2024-04-01,-30.00,false
          1,3,2024-05-01,2024-04-01,-30.00,false
    expect:
      format: csv
      rows: |
        line_item,overbilled,beyond_rows,adjusted,unfigured
        1,5.00,5.00,,0
        2,,,,0
        3,,,-30.00,0
        4,28.00,28.00,,0
        5,,,,1
        6,28.00,28.00,,0
        7,0.03,,,0

  - name: what_a_reconciliation_evens_out_counts_as_adjusted
    description: >
      Only account 1's line 1205 of September is evened out, each day by its own amount. An adjustment on that bill is
      of another month, and stays as it is. A preliminary bill claims nothing.
    model: claimable_amounts
    given:
      - {input: ref('bill_offsets'), rows: [{customer_id: 1, month: 2024-09-01, line_item: 1205}]}
      - input: ref('disputable_amounts')
        format: csv
        rows: |
          customer_id,month,line_item,source,overbilled,adjusted,is_preliminary
          1,2024-11-01,1205,The bill,99.00,,true
          1,2024-09-01,1205,R,30.00,,false
          1,2024-09-01,1205,R,-5.00,,false
          1,2024-09-01,1205,R,0.00,,false
          1,2024-09-01,1205,"The bill, adjustment of 2024-07",7.00,,false
          1,2024-09-01,1215,The bill,8.00,-2.00,false
          1,2024-10-01,1205,R,9.00,,false
          2,2024-09-01,1205,R,10.00,,false
    expect:
      format: csv
      rows: |
        overbilled,adjusted
        30.00,-30.00
        -5.00,5.00
        0.00,
        7.00,
        8.00,-2.00
        9.00,
        10.00,

  - name: a_claim_takes_its_amounts_with_what_was_evened_out
    model: claim_amounts
    given:
      - input: ref('claimable_amounts')
        rows: [{line_item: 1205, date: 2024-09-02, last_date: 2024-09-02, overbilled: "30.00", adjusted: "-30.00"}]
    expect:
      rows: [{line_item: 1205, overbilled: "30.00", adjusted: "-30.00"}]

  - name: a_deadline_counts_from_the_first_copy_of_the_invoice
    description: April's invoice was downloaded again in August. May has only a weekly bill, and June's has no date.
    model: claim_deadlines
    given:
      - input: ref('bills')
        format: csv
        rows: |
          customer_id,month,kind,downloaded_at,first_downloaded_at
          1,2024-04-01,monthly,2024-08-20 09:00:00,2024-05-07 09:00:00
          1,2024-04-01,weekly,2024-04-16 09:00:00,2024-04-16 09:00:00
          1,2024-05-01,weekly,2024-05-14 09:00:00,2024-05-14 09:00:00
          1,2024-06-01,monthly,,
    expect:
      format: csv
      rows: |
        month,deadline
        2024-04-01,2026-05-07
        2024-05-01,2026-05-31
        2024-06-01,2026-06-30

  - name: a_line_differs_while_it_has_a_claim_or_an_unpaid_award
    description: Line 2 was paid back, and the award of 3 has no amount.
    model: claim_lines
    given:
      - input: ref('claim_amounts')
        format: csv
        rows: |
          line_item,overbilled,adjusted,unpaid
          1,30.00,-10.00,0
          2,30.00,-30.00,0
          3,,,1
    expect:
      format: csv
      rows: |
        line_item,claimed,differs
        1,20.00,true
        2,0.00,false
        3,,true

  - name: a_new_dispute_takes_the_lines_that_differ_and_are_nobodys
    description: >
      1 is free, since its dispute is settled. 2 is right. 3 has an open dispute beside an acceptance. 4 is accepted,
      and 5 has outgrown its acceptance. 6 differs only on the bill, and 7 does not even there.
    model: dispute_choices
    given:
      - input: ref('claim_lines')
        format: csv
        rows: |
          line_item,differs
          1,true
          2,false
          3,true
          4,true
          5,true
      - input: ref('undisputed_findings')
        format: csv
        rows: |
          line_item,date,last_date
          1,2024-04-01,2024-04-01
          3,2024-04-01,2024-04-01
          5,2024-04-01,2024-04-30
          5,2024-04-02,2024-04-02
      - input: ref('bill_line_checks')
        format: csv
        rows: |
          month,line_item,status
          2024-04-01,1,differs
          2024-04-01,6,differs
          2024-04-01,7,supported
      - input: ref('dispute_balances')
        format: csv
        rows: |
          name,line_item,status
          A,1,settled
          B,3,open
          C,3,accepted
          D,4,accepted
          E,5,accepted
    expect:
      format: csv
      rows: |
        line_item,has_statement,rival,is_rival_open,is_taken
        1,true,,false,true
        2,true,,false,false
        3,true,B,true,false
        4,true,D,false,false
        5,true,E,false,true
        6,false,,false,false

  - name: a_finding_is_a_row_wrong_arithmetic_or_the_bills_own
    description: >
      Row b is an unpaid award, c bills a day of March, and f only names its unit. Line 5 is in doubt. The day of line 1
      only sums its rows, so it is no finding of its own.
    model: disputable_findings
    given:
      - input: ref('bill_line_checks')
        rows: [{customer_id: 1, month: 2024-04-01, line_item: 5, is_in_doubt: true}]
      - input: ref('reconciliation_amounts')
        format: csv
        rows: |
          customer_id,line_item,month,date,key,is_compared,outcome,difference,overbilled,only_names_the_unit
          1,1,2024-04-01,2024-04-02,a,true,differs,-10,5,
          1,1,2024-04-01,2024-04-02,b,true,only_ours,,,
          1,1,2024-04-01,2024-03-09,c,true,only_pjm,2,2,
          1,1,2024-04-01,2024-04-02,d,true,rounding,0.01,0.01,
          1,1,2024-04-01,2024-04-02,e,false,differs,9,9,
          1,1,2024-04-01,2024-04-02,f,true,differs,4,,true
          1,5,2024-04-01,2024-04-02,g,true,differs,6,6,
      - input: ref('disputable_amounts')
        format: csv
        rows: |
          line_item,date,overbilled,beyond_rows
          1,2024-04-02,5.00,
          2,2024-04-03,-1.00,7.00
    expect:
      rows:
        - {line_item: 1, date: 2024-04-02, subject: 2024-04-02 A, amount: "5.00"}
        - {line_item: 1, date: 2024-04-02, subject: 2024-04-02 B, amount: "0.00"}
        - {line_item: 1, date: 2024-04-01, subject: 2024-03-09 C, amount: "2.00"}
        - {line_item: 1, date: 2024-04-02, subject: 2024-04-02 F, amount: "4.00"}
        - {line_item: 5, date: 2024-04-02, subject: 2024-04-02 G, amount: "0.00"}
        - {line_item: 2, date: 2024-04-03, subject: "", amount: "7.00"}

  - name: an_acceptance_covers_no_more_than_was_accepted
    description: >
      Line 1 is open for two days, and 3 was accepted for them without a list. On line 2, 5.00 was accepted for each of
      three rows, and 3.00 of wrong arithmetic.
    model: undisputed_findings
    given:
      - input: ref('standing_disputes')
        format: csv
        rows: |
          last_event_id,is_accepted,customer_id,line_item,start_date,end_date
          1,false,1,1,2024-04-01,2024-04-02
          2,true,1,2,2024-04-01,2024-04-30
          3,true,1,3,2024-04-01,2024-04-02
      - input: source('store', 'accepted_findings')
        format: sql
        rows: |
          select
              2 as event_id, 2 as line_item, 'R' as source, date '2024-04-01' as date, 5.00 as amount,
              unnest(['shrunk', 'grown', 'turned']) as subject
          union all by name
          select 2 as event_id, 2 as line_item, 'R' as source, date '2024-04-01' as date, 3.00 as amount, '' as subject
          union all by name
          select 3 as event_id, 3 as line_item
      - input: ref('disputable_findings')
        format: csv
        rows: |
          customer_id,line_item,source,date,last_date,subject,amount
          1,1,R,2024-04-02,2024-04-02,open,900
          1,1,R,2024-04-03,2024-04-03,later,1
          1,1,The bill,2024-04-01,2024-04-30,bill,1
          1,2,R,2024-04-01,2024-04-01,shrunk,4
          1,2,R,2024-04-01,2024-04-01,grown,6
          1,2,R,2024-04-01,2024-04-01,turned,-2
          1,2,R,2024-04-01,2024-04-01,unpaid,0
          1,2,R,2024-04-01,2024-04-01,miscalculated,3
          1,3,R,2024-04-02,2024-04-02,unlisted,900
    expect:
      rows: [{subject: later}, {subject: bill}, {subject: grown}, {subject: turned}, {subject: unpaid}]
