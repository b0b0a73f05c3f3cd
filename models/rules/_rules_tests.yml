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

  - name: a_users_rule_outranks_ours_and_a_later_start_outranks_a_condition
    description: >
      Within ours and within the user's, the order is by start, then by having a `when`, then by file and line.
      1399.01 says two things, and 1399.13 nothing. Each form of a quantity occurs once.
    model: rule_list
    given:
      - input: ref('own_rules')
        format: csv
        rows: |
          report,column_number,start_date,formula,applies_when,quantity,evidence
          1ACh,1320.01,2020-01-01,[1320.11],,,real
          1ACh,1320.11,,,[4000.75] = Spot,rt_imports less Network Use,reading
          1ACh,1320.12,,,,rt_load in [4000.32],real
      - input: ref('stg_rules')
        format: csv
        rows: |
          file_order,line,report,column_number,start_date,end_date,formula,applies_when,line_item,quantity
          1,2,MyCh,1399.02,2024-06-01,2024-06-30,[1399.11],,,
          1,3,MyCh,1399.12,,,,[1399.11] > 0,,reconciled_load at 4000.20
          1,9,MyCh,1399.11,,,,,,RT_Load + rt_exports in EAST
          2,2,MyCh,1399.01,,,None,,1398,
          2,3,MyCh,1399.13,,,,,,
    expect:
      format: csv
      rows: |
        precedence,column_number,says,evidence,first_day,last_day,is_off,quantities,area_kind,area_column,region,less
        1,1320.12,quantity,real,1900-01-01,2999-12-31,false,[rt_load],zone,4000.32,,
        2,1320.11,quantity,reading,1900-01-01,2999-12-31,false,[rt_imports],,,,network use
        3,1320.01,formula,real,2020-01-01,2999-12-31,false,,,,,
        4,1399.11,quantity,user,1900-01-01,2999-12-31,false,"[rt_load, rt_exports]",region,,East,
        5,1399.01,formula,user,1900-01-01,2999-12-31,true,,,,,
        6,1399.01,line_item,user,1900-01-01,2999-12-31,false,,,,,
        7,1399.12,quantity,user,1900-01-01,2999-12-31,false,[reconciled_load],node,4000.20,,
        8,1399.02,formula,user,2024-06-01,2024-06-30,false,,,,,

  - name: tokens_keep_their_places_and_take_the_signs_of_a_format_document
    description: >
      Rule 1 begins with its column, and names another whose last zero was dropped. 2 has a spreadsheet's equals sign,
      Word's dash and a stray character. 3 is turned off, and so is read as 0. A line item and a model have no tokens.
    model: rule_tokens
    given:
      - input: ref('rule_list')
        format: csv
        rows: |
          rule_id,says,is_off,model,applies_when,formula
          1,formula,false,,[4000.32] ≠ PSEG,"Charge (1399.01) = max{Load (1399.1) × 2.5, 0}"
          2,formula,false,,,=–3;
          3,formula,true,,,none
          4,line_item,false,,,
          5,formula,false,arithmetic_of_summaries,,the sum of RegCr 2340.36
    expect:
      format: csv
      rows: |
        rule_id,part,place,kind,mark,column_number,compared_column,follows_value,level
        1,when,1,column,,4000.32,,false,0
        1,when,11,operator,<>,,,true,0
        1,when,13,text,,,4000.32,false,0
        1,when,17,end,,,,true,0
        1,formula,20,function,max,,,false,0
        1,formula,23,(,(,,,false,1
        1,formula,24,column,,1399.10,,false,1
        1,formula,38,operator,*,,,true,1
        1,formula,40,number,,,1399.10,false,1
        1,formula,43,operator,",",,,true,1
        1,formula,45,number,,,,false,1
        1,formula,46,),),,,true,1
        1,formula,47,end,,,,true,0
        2,formula,2,operator,-,,,false,0
        2,formula,3,number,,,,false,0
        2,formula,4,other,,,,true,0
        2,formula,5,end,,,,false,0
        3,formula,1,number,,,,false,0
        3,formula,2,end,,,,true,0

  - name: steps_take_the_condition_first_then_products_then_differences_from_the_left
    description: Rule 1 is a - b - 2.50 * c, when z <> 'pjm'. Rule 2 is -max(a, b).
    model: rule_steps
    given:
      - input: ref('rule_operators')
        format: csv
        rows: |
          rule_id,part,place,kind,token,column_number,operator,is_binary,binding,compared_column,mark_before
          1,when,1,column,,z,,false,7,,
          1,when,2,operator,,,<>,true,4,,
          1,when,3,text,'pjm',,,false,7,z,<>
          1,when,4,end,,,,false,0,,
          1,formula,1,column,,a,,false,7,,
          1,formula,2,operator,,,-,true,5,,
          1,formula,3,column,,b,,false,7,,
          1,formula,4,operator,,,-,true,5,,
          1,formula,5,number,2.50,,,false,7,,
          1,formula,6,operator,,,*,true,6,,
          1,formula,7,column,,c,,false,7,,
          1,formula,8,end,,,,false,0,,
          2,formula,1,operator,,,negate,false,7,,
          2,formula,2,function,,,,false,7,,
          2,formula,3,(,,,,false,17,,
          2,formula,4,column,,a,,false,17,,
          2,formula,5,operator,,,max,true,11,,
          2,formula,6,column,,b,,false,17,,
          2,formula,7,),,,,false,10,,
          2,formula,8,end,,,,false,0,,
    expect:
      format: csv
      rows: |
        rule_id,step,leaf,column_number,digits,decimals,text,is_equal,operator
        1,1,text,z,,,PJM,false,
        1,2,column,a,,,,,
        1,3,column,b,,,,,-
        1,4,number,,250,2,,,
        1,5,column,c,,,,,*
        1,6,,,,,,,-
        2,1,column,a,,,,,
        2,2,column,b,,,,,max
        2,3,,,,,,,negate

  - name: a_rule_that_cannot_be_read_is_told_its_first_fault
    description: >
      Only the tokens that matter are given. Rule 1 is sound, at 30 levels and 2,000 characters, and 2 and 3 go one
      beyond. 4 leaves a bracket open, 5 has a column without brackets, and 6 compares in its formula. The `when` of 7
      is 1 < 2 < 3, which is told before the fault of its formula.
    model: rule_syntax_faults
    given:
      - input: ref('rule_operators')
        format: csv
        rows: |
          rule_id,part,place,token,kind,mark,level,follows_value,is_binary,binding
          1,formula,30,(,(,(,30,false,false,307
          1,formula,2001,,end,,0,true,false,0
          2,formula,31,(,(,(,31,false,false,317
          2,formula,32,(,(,(,32,false,false,327
          3,formula,2002,,end,,0,true,false,0
          4,formula,3,,end,,1,true,false,10
          5,formula,1,1399.11,number,,0,false,false,7
          6,formula,3,>,operator,>,0,true,true,4
          7,when,3,<,operator,<,0,true,true,4
          7,when,7,<,operator,<,0,true,true,4
          7,when,10,,end,,0,true,false,0
          7,formula,1,*,operator,*,0,false,false,7
    expect:
      rows:
        - {rule_id: 2, problem: 'formula, character 31: found "(", expected at most 30 levels of brackets'}
        - {rule_id: 3, problem: 'formula, character 2002: found the end, expected at most 2,000 characters'}
        - {rule_id: 4, problem: 'formula, character 3: found the end, expected an operator or a closing bracket'}
        - {rule_id: 5, problem: 'formula, character 1: found "1399.11", expected [1399.11] for the column, or 1399.110
            for the number'}
        - {rule_id: 6, problem: 'formula, character 3: found ">", expected no comparison: put it under `when`'}
        - {rule_id: 7, problem: 'when, character 7: found "<", expected comparisons such as [1130.01] <> 0, joined by
            `and` and `or`'}

  - name: a_circle_needs_rules_that_all_hold_on_one_day
    description: >
      Each report is a case. In A the user closes a circle with our rule, and in B a column needs itself. C's rules
      share no day, and D's share one. In E the user has replaced our half of the circle, and in F only on some rows.
    model: rule_circles
    given:
      - input: ref('rule_list')
        format: sql
        rows: |
          select
              *, rule_id as precedence, 'formula' as says, rule_id not in (1, 8, 11) as is_users,
              case when rule_id = 12 then '[c] > 0' end as applies_when,
              case rule_id when 5 then '2024-06-01' when 7 then '2024-05-31' else '1900-01-01' end::date as first_day,
              case when rule_id in (4, 6) then '2024-05-31' else '2999-12-31' end::date as last_day
          from (values
              (1, 'A', 'a'), (2, 'A', 'b'), (3, 'B', 'a'), (4, 'C', 'a'), (5, 'C', 'b'), (6, 'D', 'a'), (7, 'D', 'b'),
              (8, 'E', 'a'), (9, 'E', 'a'), (10, 'E', 'b'), (11, 'F', 'a'), (12, 'F', 'a'), (13, 'F', 'b')
          ) as rules (rule_id, report_key, column_number)
      - input: ref('rule_words')
        format: sql
        rows: |
          select unnest(rule_ids) as rule_id, [operand] as operands
          from (
              values ([2, 3, 5, 7, 10, 13], 'a'), ([1, 4, 6, 8, 11], 'b'), ([9, 12], 'c')
          ) as needs (rule_ids, operand)
    expect:
      rows: [{rule_id: 2}, {rule_id: 3}, {rule_id: 6}, {rule_id: 7}, {rule_id: 13}]

  - name: a_ruled_column_has_each_of_its_names_once_whatever_the_case_of_its_report
    description: Two statements agree on the name, and a third has another. 1ACh has no rule of the user's.
    model: ruled_columns
    given:
      - {input: ref('rules'), rows: [{report: mych}]}
      - input: ref('statement_columns')
        format: csv
        rows: |
          statement_id,report,column_number,column_name
          1,MyCh,1399.11,Load
          2,MyCh,1399.11,Load
          3,MyCh,1399.11,Load (MWh)
          4,1ACh,1320.11,Rate
    expect:
      rows:
        - {report_key: MYCH, column_number: "1399.11", column_name: Load}
        - {report_key: MYCH, column_number: "1399.11", column_name: Load (MWh)}

  - name: a_rule_is_in_force_unless_a_stronger_one_has_all_of_its_days_and_rows
    description: >
      The user replaces our rule of column a and gives it a line item, replaces b's from June, and c's on some rows.
      For d the user gives only a line item, and our rule is a model's. The rule over hours is of no column.
    model: rules_in_force
    given:
      - input: ref('rule_list')
        format: sql
        rows: |
          select
              *, 'MyCh' as report, 'MYCH' as report_key, precedence > 5 as is_users, null::varchar as quantity,
              case when precedence in (7, 10) then 'line_item' else 'formula' end as says, 1398 as line_item,
              case when precedence in (4, 5) then 'a_model' end as model,
              case when precedence = 9 then 'z > 0' end as applies_when,
              case when precedence = 8 then date '2024-06-01' end as start_date,
              case when precedence = 10 then date '2999-12-31' end as end_date,
              coalesce(start_date, date '1900-01-01') as first_day, date '2999-12-31' as last_day,
              case when is_users then 'mine' end as note, null::varchar as origin
          from (values
              (1, 'a', 'p', 'real'), (2, 'b', 'q', 'real'), (3, 'c', 'r', 'reading'), (4, 'd', 'a sum', 'reading'),
              (5, 'hours', 's', 'real'), (6, 'a', 't', 'user'), (7, 'a', 't', 'user'), (8, 'b', 'u', 'user'),
              (9, 'c', 'v', 'user'), (10, 'd', null, 'user')
          ) as rules (precedence, column_number, formula, evidence)
    expect:
      format: csv
      rows: |
        column_number,start_date,formula,line_item,note
        a,,t,1398,mine
        b,,q,,"msrs's, confirmed by real rows"
        b,2024-06-01,u,,mine
        c,,r,,msrs's assumption
        c,,v,,mine
        d,,,,msrs's assumption: a sum
        d,,,1398,mine
