unit_tests:
  - name: a_line_is_doubted_by_the_warnings_on_its_own_inputs_market_and_billed_days
    description: >
      The bill ends on 20 May. The RT hole spares line 1200, and nothing touches account 2. Of March, which is
      reconciled, only the hole reaches line 1400. Line 1610 has three assumptions, which leave no room for its warning.
    model: bill_line_doubts
    given:
      - input: ref('bill_headers')
        rows:
          - {customer_id: 1, month: 2024-05-01, last_day: 2024-05-20}
          - {customer_id: 2, month: 2024-05-01, last_day: 2024-05-20}
      - input: ref('bill_comparisons')
        format: csv
        rows: |
          customer_id,month,date,line_item,inputs,market
          1,2024-05-01,2024-05-09,1100,"[peak_loads, network_rates]",
          1,2024-05-01,2024-05-09,1200,"[positions, prices]",DA
          1,2024-05-01,2024-05-09,1205,"[positions, prices]",
          1,2024-05-01,2024-05-09,1610,[capacity_obligations],
          2,2024-05-01,2024-05-09,1100,"[peak_loads, network_rates]",
      - {input: ref('final_load_days'), rows: [{customer_id: 1, billing_month: 2024-05-01, date: 2024-03-31}]}
      - input: ref('input_doubts')
        format: csv
        rows: |
          customer_id,month,date,hour_start,input,market,code,problem,remedy,reaches_later_bills
          1,2024-05-01,2024-05-02,,peak_loads,,peak_load_hole,No peak,load it,false
          1,2024-05-01,2024-05-20,,peak_loads,,peak_load_hole,No peak,load it,false
          1,2024-05-01,2024-05-21,,peak_loads,,peak_load_hole,No peak,load it,false
          1,2024-05-01,2024-05-03,2024-05-03 04:00:00,positions,RT,position_hole,A hole,load it,true
          1,2024-05-01,2024-05-03,2024-05-03 05:00:00,positions,RT,position_hole,A hole,load it,true
          1,2024-05-01,2024-05-03,,capacity_obligations,,series_stops,Stops,load it,false
          1,2024-03-01,2024-03-09,2024-03-09 05:00:00,positions,RT,position_hole,A hole,load it,true
          1,2024-03-01,2024-03-09,2024-03-09 05:00:00,prices,RT,hourly_price,Hourly,load it,false
      - input: ref('bill_position_assumptions')
        rows:
          - {customer_id: 1, month: 2024-05-01, line_item: 1610, doubt: C.}
          - {customer_id: 1, month: 2024-05-01, line_item: 1610, doubt: A.}
      - {input: ref('bill_rate_assumptions'), rows: [{customer_id: 1, month: 2024-05-01, line_item: 1610, doubt: B.}]}
    expect:
      format: csv
      rows: |
        customer_id,line_item,doubts
        1,1100,"No peak, on 2 days from 2024-05-02 to 2024-05-20 (peak_load_hole): load it."
        1,1205,"A hole, on 2024-05-03 (position_hole): load it."
        1,1400,"A hole, on 2024-03-09 (position_hole): load it."
        1,1610,A. B. C. `msrs gaps` has the other warnings.

  - name: a_missing_schedule_only_zeros_and_hourly_generation_are_assumptions
    description: >
      Account 1 has no schedule on a billed day, and its bill moves money from balancing to day-ahead. 2 is overbilled
      on both. 3 bids at one node and is metered at another. 4 has only zeros and a financial deal, and 5 a physical
      one. 6 generates by the hour while the price moves, 7 at one price, and 8 by five minutes. Line 1100 needs no
      positions.
    model: bill_position_assumptions
    given:
      - input: ref('bill_headers')
        format: sql
        rows: select unnest(range(1, 9)) as customer_id, date '2024-05-01' as month, date '2024-05-20' as last_day
      - input: ref('bill_comparisons')
        format: sql
        rows: |
          select range as customer_id, date '2024-05-01' as month, month as date, line_item, inputs
          from range(1, 9),
              (values (1100, ['peak_loads']), (1200, ['positions']), (1205, ['positions'])) as lines (line_item, inputs)
      - input: ref('position_days')
        format: csv
        rows: |
          customer_id,date,market,pnode_id,kind,has_energy,has_only_hourly_energy
          1,2024-05-01,RT,1,demand,true,true
          1,2024-05-21,DA,1,demand,true,true
          2,2024-05-01,RT,1,demand,true,true
          3,2024-05-01,RT,1,demand,true,true
          3,2024-05-01,DA,2,demand,true,true
          3,2024-05-01,RT,2,demand,false,false
          4,2024-05-01,RT,1,demand,false,false
          5,2024-05-01,RT,1,demand,false,false
          6,2024-05-01,RT,1,generation,true,true
          7,2024-05-01,RT,2,generation,true,true
          8,2024-05-01,RT,1,generation,true,false
      - input: ref('bill_line_support')
        format: csv
        rows: |
          customer_id,month,line_item,billed
          1,2024-05-01,1200,90.00
          1,2024-05-01,1205,10.00
          2,2024-05-01,1200,90.00
          2,2024-05-01,1205,110.00
          3,2024-05-01,1200,90.00
          3,2024-05-01,1205,10.00
      - input: ref('bill_line_figures')
        format: sql
        rows: |
          select range as customer_id, date '2024-05-01' as month, null::date as source_month, 1 as amounts, lines.*
          from range(1, 4), (values (1200, 0.00), (1205, 100.00)) as lines (line_item, ours)
      - input: ref('stg_deals')
        rows:
          - {customer_id: 4, date: 2024-05-09, is_financial: true}
          - {customer_id: 5, date: 2024-05-09, is_financial: false}
      - input: ref('prices')
        format: csv
        rows: |
          date,market,pnode_id,energy_price,congestion_price,loss_price
          2024-05-01,RT,1,30.000000,1.000000,0.000000
          2024-05-01,RT,1,30.000000,2.000000,0.000000
          2024-05-01,RT,2,30.000000,1.000000,0.000000
          2024-05-01,RT,2,30.000000,1.000000,0.000000
          2024-05-01,DA,2,40.000000,1.000000,0.000000
    expect:
      rows:
        - &unscheduled
          {customer_id: 1, line_item: 1200,
           doubt: "No DA demand is loaded at node 1 for 1 day from 2024-05-01, which counts as 0: load positions, or a
             DA row of 0 if there was none."}
        - {<<: *unscheduled, line_item: 1205}
        - {customer_id: 4, line_item: 1200, doubt: "Every position of this month is 0: load the others."}
        - {customer_id: 4, line_item: 1205, doubt: "Every position of this month is 0: load the others."}
        - {customer_id: 6, line_item: 1205,
           doubt: "PJM settles generation by five minutes, and ours at node 1 is hourly: load its five-minute
             positions."}

  - name: a_rate_that_was_left_out_is_an_assumption_where_it_would_explain_the_bill
    description: >
      10 MW at 36,600 a year is 1,000.00 a day in 2024, and 1,002.74 in a year of 365 days. Account 1 is billed that,
      and so is 4, which is exempt. 2 is billed two cents more. 3 and 5 are in a zone whose year was given. Our
      transitional charge is 0 for account 1, and for 3 in a year that had none.
    model: bill_rate_assumptions
    given:
      - input: ref('daily_network_rates')
        format: csv
        rows: |
          date,zone,annual_rate,days_in_year,is_year_given
          2024-05-01,DOM,36600.000000,366,false
          2024-05-01,PECO,36600.000000,366,true
      - input: ref('network_charges')
        format: csv
        rows: |
          customer_id,date,zone,peak_load_mw,amount,is_exempt
          1,2024-05-01,DOM,10.000000,1000.00,false
          2,2024-05-01,DOM,10.000000,1000.00,false
          3,2024-05-01,PECO,10.000000,1000.00,false
          4,2024-05-01,DOM,10.000000,1000.00,true
          5,2024-05-01,PECO,10.000000,1000.00,false
      - input: ref('bill_line_support')
        format: csv
        rows: |
          customer_id,month,last_day,line_item,billed
          1,2024-05-01,2024-05-31,1100,1002.74
          2,2024-05-01,2024-05-31,1100,1002.76
          3,2024-05-01,2024-05-31,1100,1002.74
          4,2024-05-01,2024-05-31,1102,1002.74
          5,2024-05-01,2024-05-31,1100,1000.00
          1,2017-05-01,2017-05-31,1611,9.00
          2,2017-05-01,2017-05-31,1611,9.00
          3,2024-05-01,2024-05-31,1611,9.00
      - input: ref('bill_line_figures')
        rows:
          - {customer_id: 1, month: 2017-05-01, line_item: 1611, ours: "0.00"}
          - {customer_id: 2, month: 2017-05-01, line_item: 1611, ours: "5.00"}
          - {customer_id: 3, month: 2024-05-01, line_item: 1611, ours: "0.00"}
    expect:
      format: csv
      rows: |
        customer_id,line_item,doubt
        1,1100,The bill has our figure for a year of 365 days: give days_in_year in network_rates.
        4,1102,The bill has our figure for a year of 365 days: give days_in_year in network_rates.
        1,1611,"No transitional price is loaded, which counts as 0: give it in capacity_prices."

  - name: under_a_line_in_doubt_only_wrong_arithmetic_is_overbilled
    model: bill_findings
    given:
      - input: ref('bill_line_checks')
        rows:
          - {customer_id: 1, month: 2024-05-01, line_item: 1205, is_in_doubt: true}
          - {customer_id: 1, month: 2024-05-01, line_item: 1200, is_in_doubt: false}
      - input: ref('bill_line_findings')
        format: csv
        rows: |
          customer_id,month,line_item,outcome,overbilled
          1,2024-05-01,1205,differs,3
          1,2024-05-01,1205,arithmetic,4
          1,2024-05-01,1200,differs,5
    expect:
      format: csv
      rows: |
        line_item,outcome,overbilled
        1205,differs,
        1205,arithmetic,4.0000000000000
        1200,differs,5.0000000000000
