unit_tests:
  - name: a_name_with_a_word_of_arithmetic_is_refused_unless_the_statement_has_it
    description: >
      Rule 1 hides an operand, and only its first such name is told. 2 is the statement's name but for the unit, and 3
      the same name in a report without a statement. In 4 an x is only a letter, and `per` is in the unit. 5 divides,
      and 6 hides its operand before the equals sign.
    model: rule_name_faults
    given:
      - input: ref('rule_list')
        format: sql
        rows: select range as rule_id, case when range < 3 then 'MYCH' else 'OTHER' end as report_key from range(1, 7)
      - input: ref('ruled_columns')
        rows:
          - {report_key: MYCH, column_number: "1399.11", column_name: Load (MWh)}
          - {report_key: MYCH, column_number: "1399.20", column_name: Load plus Exports (MWh)}
      - input: ref('rule_tokens')
        format: csv
        rows: |
          rule_id,part,kind,place,token,lead_in
          1,formula,column,20,Loss Factor x Load (1399.11),Charge (1399.01) =
          1,formula,column,51,Rate less Rebate (1399.12),Charge (1399.01) =
          2,formula,column,1,Load Plus Exports (1399.2),
          3,formula,column,1,Load Plus Exports (1399.2),
          4,formula,column,1,Max Export Tax ($/MW per day) (1399.12),
          4,formula,column,43,[1399.11],
          5,when,column,1,Cost per Day (1399.13),
          6,formula,column,29,[1399.11],Charge minus Fee (1399.01) =
    expect:
      rows:
        - {rule_id: 1, problem: 'formula, character 20: found "Loss Factor x Load (1399.11)", whose name holds a word of
            arithmetic and is not the statement''s, "Load (MWh)". Give each operand its number, and write this column
            as [1399.11]'}
        - {rule_id: 3, problem: 'formula, character 1: found "Load Plus Exports (1399.2)", whose name holds a word of
            arithmetic. Give each operand its number, and write this column as [1399.20]'}
        - {rule_id: 5, problem: 'when, character 1: found "Cost per Day (1399.13)", whose name holds a word of
            arithmetic. Give each operand its number, and write this column as [1399.13]'}
        - {rule_id: 6, problem: 'formula, character 1: found "Charge minus Fee (1399.01)", whose name holds a word of
            arithmetic. Give each operand its number, and write this column as [1399.01]'}

  - name: a_fault_in_a_name_comes_after_one_of_syntax_and_before_a_circle
    description: Rule 4 is sound.
    model: rule_faults
    given:
      - {input: ref('rule_list'), rows: [{rule_id: 1}, {rule_id: 2}, {rule_id: 3}, {rule_id: 4}]}
      - {input: ref('rule_syntax_faults'), rows: [{rule_id: 1, problem: syntax}]}
      - input: ref('rule_name_faults')
        rows: [{rule_id: 1, problem: name}, {rule_id: 2, problem: name}, {rule_id: 3, problem: name}]
      - {input: ref('rule_circles'), rows: [{rule_id: 3}]}
      - {input: ref('rule_words'), rows: []}
      - {input: ref('report_names'), rows: []}
      - {input: ref('quantity_sources'), rows: []}
    expect:
      rows: [{rule_id: 1, fault: syntax}, {rule_id: 2, fault: name}, {rule_id: 3, fault: name}]
