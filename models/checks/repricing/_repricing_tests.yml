unit_tests:
  - name: a_months_sum_over_some_of_its_days_can_agree_with_pjm_but_not_differ
    description: >
      Each day with positions has 1 MWh. Account 1 has all 28 of February. Account 2 has 27, and only a peak load on the
      last: line 2 differs from that sum, line 3 agrees with it, and line 4 is of one day.
    model: repricing_account_figures
    given:
      - input: ref('repricing_cells')
        format: sql
        rows: |
          select
              *, 1 as statement_id, 1 as day_id, 1 as place, 3 as decimals, date '2023-02-01' as month, month as date,
              null::timestamp as hour_start, 'all' as area, null::varchar as area_kind, null::varchar as read_quantity,
              ['rt_load'] as quantities, ['positions', 'nodes'] as inputs, 0 as taken_off
          from (
              values (1, 1, 'month', 30.000), (2, 2, 'month', 30.000), (3, 2, 'month', 27.000), (4, 2, 'day', 5.000)
          ) as cells (line, customer_id, grain, printed)
      - input: ref('repricing_quantities')
        format: sql
        rows: |
          select
              customer_id, date '2023-02-01' + unnest(range(days))::integer as date, null::timestamp as hour_start,
              'rt_load' as quantity, 'PECO' as zone, 'EAST' as region, 7 as pnode_id, 24.000000 as times_24,
              false as is_reading
          from (values (1, 28), (2, 27)) as spans (customer_id, days)
      - input: ref('input_days')
        format: sql
        rows: |
          select customer_id, input, date '2023-02-01' + unnest(range(days))::integer as date, true as is_activity
          from (
              values (1, 'positions', 28), (2, 'positions', 27), (2, 'peak_loads', 28)
          ) as spans (customer_id, input, days)
    expect:
      format: csv
      rows: |
        line,ours
        1,28.0000000000000
        2,
        3,27.0000000000000
        4,1.0000000000000

  - name: a_result_names_the_inputs_and_quantities_of_all_of_its_cells
    description: >
      The rule is the product of two cells. In line 1 the first is ours, 3 for PJM's 4, and the second a rate of 2.50.
      In line 2 both are ours, and the second, which is of a month, is not known.
    model: repricing_results
    given:
      - input: ref('arithmetic_rules')
        rows: [{statement_id: 1, rule_id: 1, place: 3, step_count: 2, decimals: 2, places: "[1, 2]", text_places: "[]"}]
      - input: ref('arithmetic_rule_steps')
        format: csv
        rows: |
          statement_id,rule_id,step,leaf,cell_at,scale,operator,doubt
          1,1,1,column,1,100,,0
          1,1,2,column,2,100,*,0
      - input: source('store', 'statement_rows')
        rows: [{day_id: 1, line: 1, numbers: "[4, 2.50, 10]"}, {day_id: 1, line: 2, numbers: "[4, 2.50, 10]"}]
      - input: ref('repricing_rules')
        rows:
          - {statement_id: 1, day_id: 1, line: 1, rule_id: 1, outcome: right, is_usable: true}
          - {statement_id: 1, day_id: 1, line: 2, rule_id: 1, outcome: right, is_usable: true}
      - input: ref('repricing_reach')
        format: csv
        rows: |
          day_id,line,rule_id,cell_place,depth
          1,1,1,1,1
          1,2,1,1,1
          1,2,1,2,1
      - input: ref('repricing_our_figures')
        format: csv
        rows: |
          day_id,line,place,printed,ours,is_own,grain,inputs,quantities
          1,1,1,4.00,3.00,true,day,[peak_loads],[peak_load]
          1,2,1,4.00,3.00,true,day,[positions],[rt_load]
          1,2,2,2.50,,false,month,"[positions, nodes]",[rt_load]
    expect:
      format: csv
      rows: |
        line,ours,inputs,quantities,is_monthly
        1,7.5000000000000,[peak_loads],[peak_load],false
        2,,"[nodes, positions]",[rt_load],true

  - name: a_repriced_amount_spans_its_hour_day_or_month_and_has_a_market_if_its_quantities_share_one
    description: Line 1 is of an hour, and 2 of a month. Line 4 rests on both markets, and 5 on neither.
    model: repricing_amounts
    given:
      - {input: ref('statement_columns'), rows: []}
      - {input: ref('unit_rows'), rows: []}
      - {input: ref('repricing_unpaid'), rows: []}
      - {input: ref('statement_coverage'), rows: [{day_id: 1, date: 2024-02-01}]}
      - input: ref('statement_amounts')
        format: sql
        rows: |
          select
              1 as day_id, range as line, 3 as place, 'c' as column_number, 1301 as line_item, null as stands_for,
              1 as share, false as is_unit_part
          from range(1, 6)
      - input: source('store', 'statement_rows')
        format: sql
        rows: |
          select
              1 as day_id, range as line, ['a'] as texts, [0, 0, 10] as numbers,
              case when line = 1 then timestamp '2024-02-01 05:00' end as hour_start
          from range(1, 6)
      - input: ref('repricing_results')
        format: csv
        rows: |
          day_id,line,place,is_monthly,inputs,quantities
          1,1,3,false,[positions],"[da_load, da_exports]"
          1,2,3,true,[positions],"[rt_load, rt_exports]"
          1,3,3,false,[final_loads],[reconciled_load]
          1,4,3,false,[positions],"[da_load, rt_load]"
          1,5,3,false,[peak_loads],[peak_load]
    expect:
      format: csv
      rows: |
        line,last_date,hour_start,inputs,market
        1,2024-02-01,2024-02-01 05:00:00,[positions],DA
        2,2024-02-29,,[positions],RT
        3,2024-02-01,,[final_loads],RT
        4,2024-02-01,,[positions],
        5,2024-02-01,,[peak_loads],

  - name: a_cell_is_our_quantity_by_the_strongest_rule_that_its_row_meets
    description: >
      Statement 1 is load by zone, which rule 2 turns off for PJM. Its line 3 is of a version that neither stands nor
      was billed. In 2 the spot imports are less the network row. In 3 two rows share node 7. Statement 4 lacks its
      report's column of hours, and 5 is a reading, of a region.
    model: repricing_cells
    given:
      - input: ref('quantity_sources')
        format: csv
        rows: |
          quantity,input,position
          rt_load,positions,1
          rt_imports,energy_transactions,2
          reconciled_load,final_loads,3
          deviations,positions,4
          deviations,billing_quantities,5
      - {input: ref('known_reports'), rows: [{title: Hourly, column_numbers: "[4000.05]"}]}
      - input: source('store', 'statements')
        format: sql
        rows: |
          select
              range as statement_id, case when range = 4 then 'Hourly' else 'Other' end as title, 'day' as grain,
              ['4000.04'] as column_numbers
          from range(1, 6)
      - input: ref('statement_coverage')
        format: sql
        rows: |
          select
              range as day_id, case when day_id = 6 then 1 else day_id end as statement_id, 1 as customer_id,
              date '2024-04-01' as bill_month, bill_month as date, day_id < 5 as is_standing, day_id = 5 as is_billed,
              '20240401.000' as version
          from range(1, 7)
      - input: ref('arithmetic_rules')
        format: sql
        rows: |
          select
              *, 'quantity' as says, null as obstacle, 2 as place, 3 as decimals, [2] as places, [1] as text_places,
              [quantity] as quantities, quantity = 'none' as is_off, 'c' as column_number, 'C' as column_name,
              date '2024-04-01' as first_day, first_day as last_day, 'day' as grain, []::integer[] as less_places,
              case when area_kind in ('zone', 'node') then 1 end as area_at,
              case when area_kind = 'region' then 'East' end as region,
              case when statement_id = 5 then 'reading' end as evidence
          from (values
              (1, 1, 1, 'rt_load', 'zone', null), (1, 2, 2, 'none', null, null),
              (2, 3, 2, 'rt_imports', null, 'network'), (3, 4, 1, 'reconciled_load', 'node', null),
              (4, 5, 1, 'rt_load', null, null), (5, 6, 1, 'deviations', 'region', null)
          ) as rules (statement_id, rule_id, step_count, quantity, area_kind, less)
      - input: ref('arithmetic_rule_steps')
        format: csv
        rows: |
          statement_id,rule_id,step,leaf,cell_at,text,is_equal,digits,scale
          1,1,1,number,,,,0,1
          1,2,1,text,1,PJM,true,,1
          1,2,2,number,,,,0,1
          2,3,1,text,1,SPOT,true,,1
          2,3,2,number,,,,0,1
          3,4,1,number,,,,0,1
          4,5,1,number,,,,0,1
          5,6,1,number,,,,0,1
      - input: source('store', 'statement_rows')
        format: sql
        rows: |
          select
              day_id, line, [text] as texts, [0, 10 * line]::decimal(38, 13)[] as numbers, null::timestamp as hour_start
          from (values
              (1, 1, 'Peco'), (1, 2, 'PJM'), (6, 3, 'Peco'), (2, 4, 'Network'), (2, 5, 'Spot'), (3, 6, '7'),
              (3, 7, '7'), (3, 8, '8'), (4, 9, ''), (5, 10, '')
          ) as cells (day_id, line, text)
    expect:
      format: csv
      rows: |
        line,printed,area,inputs,read_quantity,taken_off
        1,10.0000000000000,PECO,"[positions, nodes]",,0.0000000000000
        5,50.0000000000000,all,[energy_transactions],,40.0000000000000
        8,80.0000000000000,8,[final_loads],,0.0000000000000
        10,100.0000000000000,East,"[positions, nodes]",deviations,0.0000000000000

  - name: a_rule_comes_after_every_rule_between_it_and_a_quantity
    description: >
      p and q are quantities. Rule 1 gives a from p, rule 2 gives b from a, p and q, and rule 3 needs only a rate. Rule
      1 does not apply to line 2, and line 3 has no quantity.
    model: repricing_reach
    given:
      - input: ref('repricing_our_figures')
        rows:
          - {day_id: 1, line: 1, place: 1, column_number: p}
          - {day_id: 1, line: 1, place: 2, column_number: q}
          - {day_id: 1, line: 2, place: 1, column_number: p}
      - input: ref('arithmetic_rules')
        rows:
          - {statement_id: 1, rule_id: 1, column_number: a, operands: "[p, rate]"}
          - {statement_id: 1, rule_id: 2, column_number: b, operands: "[a, p, q]"}
          - {statement_id: 1, rule_id: 3, column_number: c, operands: "[rate]"}
      - input: ref('repricing_rules')
        format: sql
        rows: select 1 as statement_id, 1 as day_id, unnest([1, 1, 1, 2, 3]) as line, unnest([1, 2, 3, 2, 1]) as rule_id
    expect:
      format: csv
      rows: |
        line,rule_id,cell_place,depth
        1,1,1,1
        1,2,1,2
        1,2,2,1
        2,2,1,1
