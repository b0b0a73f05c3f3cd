unit_tests:
  - name: a_units_row_has_its_five_minutes_also_when_the_clocks_go_back
    description: >
      Lines 1 and 2 end at 01:05 on the clock, an hour apart. Line 3 ends at midnight, and 4 lacks the GMT that would
      place it. Units 71 and 72 share a node, and line 4 gives its unit by name.
    model: unit_rows
    given:
      - {input: "ref('arithmetic_statement_rules')", rows: []}
      - input: source('store', 'statements')
        format: sql
        rows: |
          select
              1 as statement_id, 'day' as grain, ['4001.40', '4001.41', '4000.63', '4000.20'] as column_numbers,
              ['EPT Interval Ending', 'GMT Interval Ending', 'Unit ID', 'PNODE ID'] as column_names
      - input: ref('stg_units')
        format: csv
        rows: |
          unit_id,unit_name
          71,A
          73,C
      - input: ref('month_days')
        format: csv
        rows: |
          day_id,date
          1,2024-11-03
      - input: source('store', 'statement_rows')
        format: sql
        rows: |
          select
              1 as statement_id, 1 as day_id, line, texts, [0] as numbers, null::timestamp as hour_start,
              null::varchar as hour_ending
          from (
              values
              (1, ['11/03/2024 01:05', '11/03/2024 05:05', '71', '1']), (2, ['11/03/2024 01:05', '11/03/2024 06:05', '72', '1']),
              (3, ['11/4/2024 12:00 AM', '', '73', '2']), (4, ['11/03/2024 01:10', '', 'c', ''])
          ) as stated (line, texts)
    expect:
      format: csv
      rows: |
        line,unit_id,is_alone_at_its_node,grain,interval_start,key
        1,71,false,interval,2024-11-03 05:00:00,11/03/2024 01:05/A
        2,72,false,interval,2024-11-03 06:00:00,11/03/2024 01:05*/72
        3,73,true,interval,2024-11-04 04:55:00,11/03/2024 24:00/C
        4,73,true,,,11/03/2024 01:10/C

  - name: a_units_cell_takes_its_award_less_pjms_other_columns
    description: >
      The hour has 25 MW in one interval. Line 1 is of the hour, less 0.5, and 2 to 4 are of five minutes: that one,
      in MW and in MWh, and another. Line 5 is of the day. Unit 72 has no awards, and PJM prints 0 only in line 7.
      Line 8 is a score that was not loaded, and 9 the generation of half a unit.
    model: repricing_unit_figures
    given:
      - input: ref('repricing_cells')
        format: sql
        rows: |
          select
              1 as day_id, 1 as place, 3 as decimals, 'unit' as area_kind, date '2024-04-01' as date, null::timestamp as hour_start,
              null::varchar as area, null::varchar as formula, line, column_name, printed, taken_off, [quantity] as quantities,
              [case quantity when 'rt_generation' then 'positions' else 'ancillary_awards' end] as inputs
          from (
              values
              (1, 'MWh', 9, 0.5, 'awarded regulation'), (2, 'MW', 9, 0, 'awarded regulation'),
              (3, 'MWh', 9, 0, 'awarded regulation'), (4, 'MW', 9, 0, 'awarded regulation'),
              (5, 'MWh', 9, 0, 'awarded regulation'), (6, 'MWh', 0, 2, 'awarded regulation'),
              (7, 'MWh', 0, 0, 'awarded regulation'), (8, 'Score', 1, 0, 'performance_score'), (9, 'MWh', 9, 0, 'rt_generation')
          ) as cells (line, column_name, printed, taken_off, quantity)
      - input: ref('unit_rows')
        format: csv
        rows: |
          day_id,line,unit_id,is_in_units,share,is_alone_at_its_node,grain,hour_start,interval_start
          1,1,71,true,1,true,hour,2024-04-01 04:00:00,
          1,2,71,true,1,true,interval,2024-04-01 04:00:00,2024-04-01 04:05:00
          1,3,71,true,1,true,interval,2024-04-01 04:00:00,2024-04-01 04:05:00
          1,4,71,true,1,true,interval,2024-04-01 04:00:00,2024-04-01 04:10:00
          1,5,71,true,1,true,day,,
          1,6,72,false,1,true,hour,2024-04-01 04:00:00,
          1,7,72,false,1,true,hour,2024-04-01 04:00:00,
          1,8,71,true,1,true,hour,2024-04-01 04:00:00,
          1,9,71,true,0.5,true,hour,2024-04-01 04:00:00,
      - input: ref('unit_hours')
        format: csv
        rows: |
          unit_id,quantity,date,hour_start,is_by_five_minutes,is_weighted,top,bottom
          71,awarded regulation,2024-04-01,2024-04-01 04:00:00,true,false,25,12
          71,awarded regulation,2024-04-01,2024-04-01 05:00:00,false,false,12,12
          71,rt_generation,2024-04-01,2024-04-01 04:00:00,false,false,12,12
      - input: ref('unit_intervals')
        format: csv
        rows: |
          unit_id,quantity,date,interval_start_utc,interval_minutes,figure
          71,awarded regulation,2024-04-01,2024-04-01 04:05:00,5,25
    expect:
      format: csv
      rows: |
        line,ours,is_own
        1,1.5830000000000,true
        2,25.0000000000000,true
        3,2.0830000000000,true
        4,0.0000000000000,true
        5,3.0830000000000,true
        6,,false
        7,0.0000000000000,false
        9,,false

  - name: our_figure_chooses_the_rule_where_it_meets_another_when
    description: >
      Rule 2 holds when the cell is under 5, and else rule 1. PJM prints 9 in lines 1 and 2, and 3 in line 3. Ours is
      4, 9 and 8.
    model: repricing_rules
    given:
      - input: ref('repricing_our_figures')
        format: csv
        rows: |
          statement_id,day_id,line,place,column_number,date,printed,ours
          1,1,1,1,a,2024-04-01,9,4
          1,1,2,1,a,2024-04-01,9,9
          1,1,3,1,a,2024-04-01,3,8
      - input: ref('arithmetic_rules')
        format: csv
        rows: |
          statement_id,rule_id,says,column_number,first_day,last_day,is_off,is_users,step_count,decimals,places,text_places,conditions
          1,1,formula,b,2024-01-01,2024-12-31,false,false,1,2,[1],[],[]
          1,2,formula,b,2024-01-01,2024-12-31,false,false,3,2,[1],[],[a]
      - input: ref('arithmetic_rule_steps')
        format: csv
        rows: |
          statement_id,rule_id,step,leaf,cell_at,digits,scale,operator,doubt
          1,1,1,column,1,,1,,0
          1,2,1,column,1,,1,,0
          1,2,2,number,1,5,1,<,0
          1,2,3,number,2,0,1,,0
      - input: ref('arithmetic_of_rules')
        format: csv
        rows: |
          statement_id,day_id,line,column_number,rule_id,outcome,fits
          1,1,1,b,1,right,true
          1,1,2,b,1,right,true
          1,1,3,b,2,right,true
      - input: source('store', 'statement_rows')
        format: csv
        rows: |
          day_id,line,numbers
          1,1,[9]
          1,2,[9]
          1,3,[3]
    expect:
      format: csv
      rows: |
        line,rule_id,is_usable
        1,2,true
        2,1,true
        3,1,true

  - name: a_day_is_tied_to_an_award_by_its_strongest_rule
    description: >
      The user turns the rule off from the 2nd. The 3rd has no award, and statement 2 lacks the column.
    model: repricing_award_days
    given:
      - input: ref('statement_coverage')
        format: csv
        rows: |
          statement_id,report,date,is_standing,is_unsettled,is_assumed
          1,R,2024-04-01,true,false,false
          1,R,2024-04-02,true,false,false
          1,R,2024-03-03,true,false,false
          2,R,2024-04-01,true,false,false
      - input: source('store', 'statements')
        format: csv
        rows: |
          statement_id,grain,is_complete,column_numbers
          1,hour,true,"[u, a]"
          2,hour,true,[u]
      - {input: "ref('known_reports')", rows: []}
      - input: ref('unit_hours')
        format: csv
        rows: |
          date
          2024-04-01
          2024-04-02
      - input: ref('rule_list')
        format: csv
        rows: |
          rule_id,report_key,says,column_number,first_day,last_day,area_kind,area_column,quantities
          1,R,quantity,a,2024-01-01,2024-12-31,unit,u,[awarded regulation]
          2,R,quantity,a,2024-04-02,2024-12-31,,,[none]
    expect:
      format: csv
      rows: |
        statement_id,date,quantity,is_whole
        1,2024-04-01,awarded regulation,true

  - name: an_award_is_unpaid_where_no_row_of_this_version_has_its_intervals
    description: >
      Hour 1 has its row. Hour 2 has a blank one, and one in another version, and hour 3 in another account. Hour 4 has one of its
      two intervals, and hour 5 no award.
    model: repricing_unpaid
    given:
      - input: ref('repricing_award_days')
        format: csv
        rows: |
          day_id,title,customer_id,date,quantity,column_number,is_whole,is_compared,is_billed
          1,T,1,2024-04-01,awarded regulation,2340.17,true,true,true
          2,T,1,2024-04-01,awarded regulation,2340.17,true,false,false
          3,T,2,2024-04-01,awarded regulation,2340.17,true,true,true
      - input: ref('unit_rows')
        format: csv
        rows: |
          day_id,line,unit_id,grain,hour_start,interval_start
          1,1,71,hour,2024-04-01 04:00:00,
          1,6,71,hour,2024-04-01 05:00:00,
          2,2,71,hour,2024-04-01 05:00:00,
          3,3,71,hour,2024-04-01 06:00:00,
          1,4,71,interval,2024-04-01 07:00:00,2024-04-01 07:05:00
      - input: ref('unit_hours')
        format: sql
        rows: |
          select
              71 as unit_id, 'awarded regulation' as quantity, date '2024-04-01' as date,
              timestamp '2024-04-01 03:00' + to_hours(hour) as hour_start, top::decimal(30, 12) as top, awarded_slots
          from (values (1, 12, 4095), (2, 30, 4095), (3, 12, 4095), (4, 6, 3), (5, 0, 0)) as hours (hour, top, awarded_slots)
      - input: ref('stg_units')
        format: csv
        rows: |
          customer_id,unit_id,unit_name
          1,71,A
      - {input: "ref('statement_sources')", rows: []}
      - {input: "ref('repricing_cells')", rows: [{day_id: 1, line: 6, area_kind: unit, printed: 0, taken_off: 0}]}
      - {input: "ref('repricing_unit_figures')", rows: []}
    expect:
      format: csv
      rows: |
        key,line_item,hint
        04/01/2024 02/A,2340,"ancillary_awards has 2.5 MWh of regulation for A in this hour, and PJM has none. What it should pay is not known."
        04/01/2024 04/A,2340,"ancillary_awards has 0.5 MWh of regulation for A in this hour, and PJM has none in 1 of its intervals. What it should pay is not known."
