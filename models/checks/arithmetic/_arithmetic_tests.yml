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
