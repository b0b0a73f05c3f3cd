unit_tests:
  - name: a_rule_that_gives_0_stands_or_falls_with_its_columns_first_rule
    description: >
      Rule 2 gives 0, and overrides rule 1 where it applies. On statement 1 the two give two figures of three, so line
      4, which PJM should not have paid, is a finding. On statement 2 rule 1 gives none. Rule 3 is tried on its own.
    model: arithmetic_of_rules
    given:
      - input: ref('arithmetic_rules')
        format: sql
        rows: |
          select
              range as statement_id, rules.*, rule_id as precedence, 'c' as column_number, 'reading' as evidence,
              false as is_off, null::varchar as model
          from range(1, 3), (values (1, 'a * b'), (2, '0'), (3, 'a')) as rules (rule_id, words)
      - {input: ref('month_days'), rows: [{day_id: 1, is_as_expected: true}, {day_id: 2, is_as_expected: true}]}
      - input: ref('arithmetic_of_formulas')
        format: csv
        rows: |
          statement_id,day_id,line,rule_id,printed,expected,slack
          1,1,1,1,10.00,10.00,0
          1,1,2,1,20.00,20.00,0
          1,1,3,1,0.00,4.00,0
          1,1,3,2,0.00,0.00,0
          1,1,4,1,5.00,5.00,0
          1,1,4,2,5.00,0.00,0
          1,1,5,3,5.00,6.00,0
          2,2,1,1,10.00,12.00,0
          2,2,2,2,0.00,0.00,0
      - {input: ref('arithmetic_of_summaries'), rows: []}
      - {input: ref('arithmetic_of_daily_use'), rows: []}
      - {input: ref('arithmetic_of_non_firm_hours'), rows: []}
    expect:
      format: csv
      rows: |
        statement_id,line,rule_id,outcome,fits
        1,1,1,right,true
        1,2,1,right,true
        1,3,2,right,true
        1,4,2,wrong,true
        1,5,3,wrong,false
        2,1,1,wrong,false
        2,2,2,right,false

  - name: a_formula_is_worked_exactly_and_rounded_once_and_is_empty_from_ten_trillion
    description: >
      Statement 1 has a * b: half cents of both signs, a cell that is no number, results at and just under ten trillion,
      and a day after the rule's last. Its second rule has an obstacle. 2 has a / b * 3, which reaches the half cent
      in line 9 only if the third is not rounded, and divides by 0 and by a negative. 3 has max(a - 5, 0) where the zone
      is PJM. 4 has -a + abs(b), of columns that each hide up to 0.05.
    model: arithmetic_of_formulas
    given:
      - input: ref('month_days')
        format: sql
        rows: |
          select
              range as day_id, case when day_id = 5 then 1 else day_id end as statement_id, date '2024-04-01' as month,
              case day_id when 1 then date '2024-04-15' when 5 then date '2024-04-16' end as date
          from range(1, 6)
      - input: ref('arithmetic_rules')
        format: sql
        rows: |
          select
              *, 'formula' as says, null as model, 3 as place, [1, 2] as places, [2] as text_places,
              date '2024-04-01' as first_day, date '2024-04-15' as last_day
          from (values
              (1, 1, 2, 2, null), (1, 2, 1, 2, 'a fault'), (2, 1, 3, 2, null), (3, 1, 4, 2, null), (4, 1, 5, 1, null)
          ) as rules (statement_id, rule_id, step_count, decimals, obstacle)
      - input: ref('arithmetic_rule_steps')
        format: csv
        rows: |
          statement_id,rule_id,step,leaf,cell_at,digits,text,is_equal,scale,doubt,operator
          1,1,1,column,1,,,,100,0,
          1,1,2,column,2,,,,100,0,*
          1,2,1,number,,1,,,1,0,
          2,1,1,column,1,,,,1000,0,
          2,1,2,column,2,,,,1,0,/
          2,1,3,number,,3,,,1,0,*
          3,1,1,text,1,,PJM,true,1,0,
          3,1,2,column,1,,,,10,0,
          3,1,3,number,,5,,,1,0,-
          3,1,4,number,,0,,,1,0,max
          4,1,1,column,1,,,,10,0.05,
          4,1,2,,,,,,1,0,negate
          4,1,3,column,2,,,,10,0.05,
          4,1,4,,,,,,1,0,abs
          4,1,5,,,,,,1,0,+
      - input: source('store', 'statement_rows')
        format: csv
        rows: |
          day_id,line,numbers,texts
          1,1,"[0.25, 0.10, 0.02]",
          1,2,"[-0.25, 0.10]",
          1,3,"[NULL, 0.10]",
          1,4,"[1000000000000, 10]",
          1,5,"[-1000000000000, 20]",
          1,6,"[999999999999.99, 10]",
          5,7,"[1, 1]",
          2,8,"[0.005, 1]",
          2,9,"[0.025, 3]",
          2,10,"[5, 0]",
          2,11,"[2, -9]",
          3,12,[7.5],"[7.5, PJM]"
          3,13,[3],"[3, pjm]"
          3,14,[7.5],"[7.5, PSEG]"
          4,15,"[1.5, -4]",
    expect:
      format: csv
      rows: |
        line,printed,expected,slack
        1,0.0200000000000,0.0300000000000,0
        2,,-0.0300000000000,0
        3,,,0
        4,,,0
        5,,,0
        6,,9999999999999.9000000000000,0
        8,,0.0200000000000,0
        9,,0.0300000000000,0
        10,,0.0000000000000,0
        11,,-0.6700000000000,0
        12,,2.5000000000000,0
        13,,0.0000000000000,0
        15,,2.5000000000000,0.2

  - name: a_bills_total_is_held_against_its_printed_parts_or_else_its_lines
    description: >
      Bill 1's charges are 5 over their lines and its credits a cent, and its net follows from those two as printed.
      Bill 2 prints neither, and has no previous total to check what is due.
    model: arithmetic_of_bills
    given:
      - input: ref('bill_figures')
        format: csv
        rows: |
          statement_id,charge_lines,credit_lines,charges,credits,net,previous
          1,100.00,30.00,105.00,30.01,74.99,20.00
          2,100.00,30.00,,,70.02,
      - input: ref('bill_totals')
        format: csv
        rows: |
          statement_id,line,total,name,amount
          1,1,charges,Charges,105.00
          1,2,credits,Credits,30.01
          1,3,net,Net,74.99
          1,4,previous,Previous,20.00
          1,5,due,Due,74.99
          2,6,net,Net,70.02
          2,7,due,Due,70.02
    expect:
      format: csv
      rows: |
        line,expected,outcome,problem
        1,100.00,wrong,Charges should be the sum of their lines
        2,30.00,rounding,Credits should be the sum of their lines
        3,74.99,right,
        5,54.99,wrong,Due should be the net less the previous weekly total
        6,70.00,wrong,Net should be the charges less the credits

  - name: a_summary_is_the_sum_of_its_wholly_owned_units_in_the_same_version
    description: >
      On the 1st, hour 01 has two units, 02 none, 03 a shared one and 04 one that is no number. The 2nd is summed as a
      day, in two rows. The units of the 3rd are of another version, and those of the 4th were cut short.
    model: arithmetic_of_summaries
    given:
      - input: ref('arithmetic_rules')
        rows:
          - {statement_id: 1, rule_id: 1, place: 1, model: arithmetic_of_summaries, formula: the sum of RegCr 2340.36}
      - input: source('store', 'statements')
        rows:
          - {statement_id: 2, is_complete: true, column_numbers: "[3000.80, 2340.36]"}
          - {statement_id: 3, is_complete: false, column_numbers: "[3000.80, 2340.36]"}
      - input: ref('statement_coverage')
        format: csv
        rows: |
          statement_id,day_id,report,customer_id,date,version
          1,1,RegChCr,1,2024-04-01,a
          1,2,RegChCr,1,2024-04-02,a
          1,3,RegChCr,1,2024-04-03,a
          1,4,RegChCr,1,2024-04-04,a
          2,11,RegCr,1,2024-04-01,a
          2,12,RegCr,1,2024-04-02,a
          2,13,RegCr,1,2024-04-03,b
          3,14,RegCr,1,2024-04-04,a
          2,15,RegCr,2,2024-04-01,a
      - input: source('store', 'statement_rows')
        format: csv
        rows: |
          day_id,line,hour_ending,numbers
          1,1,01,[10]
          1,2,02,[20]
          1,3,03,[30]
          1,4,04,[40]
          2,5,,[50]
          2,6,,[5]
          3,7,01,[70]
          4,8,01,[80]
          11,1,01,"[1, 4.25]"
          11,2,01,"[1, 6]"
          11,3,03,"[0.5, 60]"
          11,4,04,"[1, 40]"
          11,5,04,"[1, NULL]"
          12,6,01,"[1, 25]"
          12,7,02,"[1, 30]"
    expect:
      format: csv
      rows: |
        line,printed,expected,slack
        1,10.0000000000000,10.2500000000000,0.010
        2,20.0000000000000,0.0000000000000,0.000
        4,40.0000000000000,,0.010
        5,55.0000000000000,55.0000000000000,0.010

  - name: only_a_rule_that_fits_has_findings_and_each_says_whose_rule_it_is
    description: >
      Line 1 breaks a reading, and 2 the user's rule, of a column without a name. The rule of 3 and 4 does not fit, so
      only its right row counts. 5 could not be worked out. 6 is a fault of a calculated report, 7 a bill's total, and 8
      no number. Statement 2 was cut short. A finding of no day is of its statement's first month.
    model: arithmetic_results
    given:
      - input: ref('arithmetic_of_rules')
        format: csv
        rows: |
          statement_id,day_id,line,rule_id,column_number,evidence,outcome,fits
          1,1,1,1,1399.01,reading,wrong,true
          1,1,2,2,1399.02,user,rounding,true
          1,1,3,3,1399.03,reading,wrong,false
          1,1,4,3,1399.03,reading,right,false
          1,1,5,1,1399.01,reading,,true
      - input: ref('arithmetic_rules')
        rows:
          - {statement_id: 1, rule_id: 1, words: a * b}
          - {statement_id: 1, rule_id: 2, words: a + b, origin: "rules.csv, line 2"}
          - {statement_id: 1, rule_id: 3, words: a}
      - {input: ref('statement_columns'), rows: [{statement_id: 1, column_number: "1399.01", column_name: Charge}]}
      - {input: ref('arithmetic_of_reports'), rows: [{statement_id: 1, day_id: 1, line: 6, problem: It repeats}]}
      - {input: ref('arithmetic_of_bills'), rows: [{statement_id: 2, line: 7, outcome: wrong, problem: Net is off}]}
      - input: ref('statement_amounts')
        rows: [{statement_id: 1, day_id: 1, line: 8}, {statement_id: 1, day_id: 1, line: 9, amount: "0.00"}]
      - input: source('store', 'statements')
        rows: [{statement_id: 1, is_complete: true}, {statement_id: 2, is_complete: false}]
      - input: ref('first_months')
        rows: [{statement_id: 1, first_month: 2024-04-01}, {statement_id: 2, first_month: 2024-03-01}]
      - {input: ref('month_days'), rows: [{day_id: 1, month: 2024-05-01}]}
    expect:
      format: csv
      rows: |
        month,line,outcome,problem
        2024-05-01,1,wrong,"Charge should be a * b, which msrs assumes from reading the columns' names"
        2024-05-01,2,rounding,"1399.02 should be a + b, by your rule in rules.csv, line 2"
        2024-05-01,4,right,
        2024-05-01,6,wrong,It repeats
        2024-03-01,7,wrong,Net is off
        2024-05-01,8,wrong,The amount is not a number
        2024-03-01,,wrong,"There is no End of Report, so the file may be cut short"
