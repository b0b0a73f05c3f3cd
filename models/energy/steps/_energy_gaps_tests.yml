anchors:
  - &accounts
    input: ref('stg_accounts')
    rows:
      - {customer_id: 1, customer_code: Acme, account_key: ACME}
      - {customer_id: 2, customer_code: GEN, account_key: GEN}

unit_tests:
  - name: energy_gaps_ask_only_for_what_an_amount_needs
    description: >-
      Energy and losses are fully priced, so only congestion can be missing. Node 5 lacks its meter data on four days,
      and the row of 0 that is offered spans only the days that follow each other within a month.
    model: energy_gaps
    given:
      - *accounts
      - input: ref('priced_quantities')
        format: sql
        rows: |
          select
              1 as customer_id, timestamp '2024-05-01 04:00' as hour_start,
              date '2024-05-01' + unnest(case when pnode_id = 5 then [0, 29, 30, 31] else [0] end) as date,
              'demand' as kind, *, pnode_id = 9 as lacks_readings,
              hourly_congestion_price * 12 as rt_congestion_price_sum,
              1 as da_energy_price, 1 as hourly_energy_price, 12 as rt_energy_price_sum,
              1 as da_loss_price, 1 as hourly_loss_price, 12 as rt_loss_price_sum,
              true as has_five_minute_energy_prices, true as has_five_minute_loss_prices,
              false as has_five_minute_congestion_prices
          from (values
              -- Nothing is missing: a quantity of 0, and an hourly deviation at an hourly price.
              (1, null, 0, false, false, 12, null, null),
              (2, null, 5, true, false, 0, 1, 1),
              (3, null, -5, false, false, 0, null, null),
              (4, null, 0, true, false, 12, null, null),
              (5, null, 5, true, true, 0, 1, null),
              (6, 'T', 5, true, true, 0, 1, 1),
              (7, null, 5, true, false, 11, 1, 1),
              (8, 'T', 0, false, false, 1, 1, 1),
              (9, null, 0, false, true, 11, 1, 1)
          ) as quantities (
              pnode_id, transaction_id, da_mw, deviates, is_unmetered, five_minute_rows,
              da_congestion_price, hourly_congestion_price
          )
    expect:
      rows:
        - &no_price
          {severity: error, code: no_price, topic: position_congestion, date: 2024-05-01, doubted_input: null,
           problem: No DA congestion price for node 3, remedy: "load prices, or run `msrs fetch prices`"}
        - {<<: *no_price, problem: No RT congestion price for node 4}
        - &unmetered
          {severity: error, code: no_rt_quantity, topic: position_quantities, date: 2024-05-01, doubted_input: null,
           problem: No RT quantity for demand at node 5,
           remedy: "load positions. Only if there was none, load this row under the header
             customer_code,market,start_date,end_date,pnode_id,kind,mw: Acme,RT,2024-05-01,2024-05-01,5,demand,0"}
        - &two_days
          {<<: *unmetered, date: 2024-05-30,
           remedy: "load positions. Only if there was none, load this row under the header
             customer_code,market,start_date,end_date,pnode_id,kind,mw: Acme,RT,2024-05-30,2024-05-31,5,demand,0"}
        - {<<: *two_days, date: 2024-05-31}
        - {<<: *unmetered, date: 2024-06-01,
           remedy: "load positions. Only if there was none, load this row under the header
             customer_code,market,start_date,end_date,pnode_id,kind,mw: Acme,RT,2024-06-01,2024-06-01,5,demand,0"}
        - {<<: *unmetered, topic: transaction_quantities, problem: No RT quantity for transaction T,
           remedy: load energy_transactions}
        - {<<: *unmetered, code: missing_intervals, remedy: load positions,
           problem: Some five-minute rows are absent (missing_intervals) for demand at node 9}
        - &absent
          {severity: warning, code: missing_intervals, topic: position_quantities, date: 2024-05-01,
           doubted_input: positions, problem: Absent five-minute rows count as 0 for demand at node 7,
           remedy: "load positions, with 0 where it was 0"}
        - {<<: *absent, topic: transaction_quantities, problem: Absent five-minute rows count as 0 for transaction T,
           remedy: "load energy_transactions, with 0 where it was 0", doubted_input: energy_transactions}
        - {<<: *absent, code: hourly_price, topic: position_congestion, doubted_input: prices,
           problem: Five-minute quantities took the hourly congestion price of node 7,
           remedy: "load five-minute prices, or run `msrs fetch prices`"}

  - name: position_day_has_one_bit_for_each_hour_and_knows_whether_it_has_energy
    description: >-
      04:00 UTC is bit 4, and 03:00 on the next day is bit 27. Demand has five-minute rows beside an hourly one. A
      virtual position has its day too, and so has a row of 0.
    model: position_days
    given:
      - input: ref('stg_positions')
        format: csv
        rows: |
          date,interval_start_utc,interval_minutes,kind,is_virtual,mw
          2024-05-01,2024-05-01 04:05:00,5,demand,false,0.000000
          2024-05-01,2024-05-01 04:55:00,5,demand,false,0.000000
          2024-05-01,2024-05-01 05:00:00,60,demand,false,1.000000
          2024-05-01,2024-05-02 03:55:00,5,demand,false,0.000000
          2024-05-01,2024-05-01 05:00:00,60,decrement,true,1.000000
          2024-05-01,2024-05-01 04:00:00,60,generation,false,0.000000
    expect:
      format: csv
      rows: |
        kind,hours_present,first_hour,last_hour,has_energy,has_only_hourly_energy
        demand,134217776,2024-05-01 04:00:00,2024-05-02 03:00:00,true,false
        decrement,32,2024-05-01 05:00:00,2024-05-01 05:00:00,true,true
        generation,16,2024-05-01 04:00:00,2024-05-01 04:00:00,false,false

  - name: series_lacks_the_hours_between_its_rows_those_of_its_other_market_and_billed_ones
    description: >-
      16 is the hour 04:00 UTC, 32 is 05:00 and 64 is 06:00. Node 2 has one market alone, and a sale may come and go.
      Node 4's row of June opens no hole in May. Node 5's RT ends early, and node 6's DA starts late. Node 7 is a
      peaker, whose schedule has only the hours that it runs. Account 2 is billed through 2 May, which its demand
      covers, and has transactions on the 1st and the 3rd. Account 3 is metered at node 10 for less time than it bids at
      node 9. Account 4 has final loads, so its day should be whole.
    model: position_series_gaps
    given:
      - {input: ref('final_load_days'), rows: [{customer_id: 4, date: 2024-05-09}]}
      - {input: ref('billed_periods'), rows: [{customer_id: 2, month: 2024-05-01, last_day: 2024-05-02}]}
      - input: ref('stg_energy_transactions')
        rows: [{customer_id: 2, date: 2024-05-01}, {customer_id: 2, date: 2024-05-03}]
      - input: ref('position_days')
        format: csv
        rows: |
          customer_id,date,market,pnode_id,kind,hours_present,first_hour,last_hour
          1,2024-05-01,DA,1,demand,80,2024-05-01 04:00:00,2024-05-01 06:00:00
          1,2024-05-01,RT,1,demand,112,2024-05-01 04:00:00,2024-05-01 06:00:00
          1,2024-05-01,DA,2,demand,16,2024-05-01 04:00:00,2024-05-01 04:00:00
          1,2024-05-01,DA,3,sale,80,2024-05-01 04:00:00,2024-05-01 06:00:00
          1,2024-05-01,RT,3,sale,16,2024-05-01 04:00:00,2024-05-01 04:00:00
          1,2024-05-01,RT,4,generation,67108864,2024-05-02 02:00:00,2024-05-02 02:00:00
          1,2024-05-02,RT,4,generation,32,2024-05-02 05:00:00,2024-05-02 05:00:00
          1,2024-06-01,RT,4,generation,16,2024-06-01 04:00:00,2024-06-01 04:00:00
          1,2024-05-01,DA,5,demand,112,2024-05-01 04:00:00,2024-05-01 06:00:00
          1,2024-05-01,RT,5,demand,48,2024-05-01 04:00:00,2024-05-01 05:00:00
          1,2024-05-01,DA,6,demand,96,2024-05-01 05:00:00,2024-05-01 06:00:00
          1,2024-05-01,RT,6,demand,112,2024-05-01 04:00:00,2024-05-01 06:00:00
          1,2024-05-01,DA,7,generation,160,2024-05-01 05:00:00,2024-05-01 07:00:00
          1,2024-05-01,RT,7,generation,240,2024-05-01 04:00:00,2024-05-01 07:00:00
          2,2024-05-02,RT,8,demand,268435440,2024-05-02 04:00:00,2024-05-03 03:00:00
          3,2024-05-01,DA,9,demand,48,2024-05-01 04:00:00,2024-05-01 05:00:00
          3,2024-05-01,RT,10,demand,16,2024-05-01 04:00:00,2024-05-01 04:00:00
          4,2024-05-01,RT,11,demand,16,2024-05-01 04:00:00,2024-05-01 04:00:00
    expect:
      format: sql
      rows: |
        select
            'warning' as severity, code, 'position_quantities' as topic, date '2024-05-01' + day as date, customer_id,
            timestamp '2024-05-01' + to_hours(unnest(hours)) as hour_start,
            problem || case when code = 'series_stops' then ', so it has no rows' else '' end as problem,
            'load positions, or a row of 0 for those days if there was none' as remedy,
            'positions' as doubted_input, doubted_market
        from (values
            (1, 0, [5], 'position_hole', 'DA', 'A hole in DA demand at node 1'),
            (1, 0, [27], 'position_hole', null, 'A hole in RT generation at node 4'),
            (1, 1, [28], 'position_hole', null, 'A hole in RT generation at node 4'),
            (1, 0, [6], 'series_stops', 'RT', 'RT demand at node 5 ends with hour ending 05/01/2024 02'),
            (1, 0, [4], 'series_stops', 'DA', 'DA demand at node 6 starts with hour ending 05/01/2024 02'),
            (2, 0, range(4, 28), 'series_stops', 'RT', 'RT demand at node 8 starts with hour ending 05/02/2024 01'),
            (3, 0, [5], 'series_stops', 'RT', 'RT demand at node 10 ends with hour ending 05/01/2024 01'),
            (4, 0, range(5, 28), 'series_stops', 'RT', 'RT demand at node 11 ends with hour ending 05/01/2024 01')
        ) as gaps (customer_id, day, hours, code, doubted_market, problem)

  - name: peak_loads_that_go_further_cast_no_doubt_on_the_positions
    description: Positions that go further do on the peak loads. Account 2 has peak loads alone, as has 1 in June.
    model: stopped_series_gaps
    given:
      - input: ref('input_days')
        format: csv
        rows: |
          input,customer_id,date
          positions,1,2024-05-01
          positions,1,2024-05-02
          peak_loads,1,2024-05-02
          peak_loads,1,2024-05-03
          peak_loads,1,2024-06-01
          peak_loads,2,2024-05-09
    expect:
      format: csv
      rows: |
        date,problem,doubted_input
        2024-05-01,"No peak_loads outside 2024-05-02 to 2024-05-03, though positions go further",peak_loads
        2024-05-03,"No positions outside 2024-05-01 to 2024-05-02, though peak_loads go further",

  - name: provisional_price_casts_doubt_on_the_prices_of_those_who_use_it
    description: Account 1 has two positions at the node that day. Account 2 is there on another, and 3 elsewhere.
    model: provisional_price_gaps
    given:
      - {input: ref('provisional_prices'), rows: [{date: 2024-05-01, pnode_id: 7, settled_on: 2024-06-10}]}
      - input: ref('interval_quantities')
        format: csv
        rows: |
          customer_id,date,pnode_id
          1,2024-05-01,7
          1,2024-05-01,7
          2,2024-05-02,7
          3,2024-05-01,8
    expect:
      format: csv
      rows: |
        customer_id,topic,remedy,doubted_input
        1,position_energy,run `msrs fetch prices` from 2024-06-10,prices
        1,position_congestion,run `msrs fetch prices` from 2024-06-10,prices
        1,position_loss,run `msrs fetch prices` from 2024-06-10,prices

  - name: each_party_to_a_physical_transaction_needs_its_own_kind_of_position
    description: Acme has its purchase, by five minutes. GEN has a sale only in another hour.
    model: transaction_gaps
    given:
      - *accounts
      - input: ref('stg_energy_transactions')
        format: csv
        rows: |
          customer_id,date,interval_start_utc,transaction_id,kind,buyer,seller,mw
          1,2024-05-01,2024-05-01 04:00:00,B,bilateral,ACME,GEN,1.000000
          1,2024-05-01,2024-05-01 04:00:00,I,import,ACME,GEN,1.000000
          2,2024-05-01,2024-05-01 04:00:00,E,export,ACME,GEN,1.000000
          1,2024-05-01,2024-05-01 04:00:00,W,wheel,ACME,,1.000000
          1,2024-05-01,2024-05-01 09:00:00,IDLE,bilateral,ACME,,0.000000
          ,2024-05-01,2024-05-01 05:00:00,SOLD,bilateral,OTHER,GEN,1.000000
          ,2024-05-01,2024-05-01 04:00:00,FAR,bilateral,OTHER,,1.000000
      - input: ref('stg_positions')
        format: csv
        rows: |
          customer_id,date,interval_start_utc,kind
          1,2024-05-01,2024-05-01 04:35:00,purchase
          2,2024-05-01,2024-05-01 05:00:00,sale
      - {input: ref('deal_positions'), rows: []}
    expect:
      format: csv
      rows: |
        code,customer_id,problem,doubted_input
        transaction_without_position,2,No position of kind sale for the energy of transaction B,positions
        transaction_without_position,1,No position of kind import for the energy of transaction I,positions
        transaction_without_position,2,No position of kind export for the energy of transaction E,positions
        transaction_without_account,,Energy transaction FAR names none of your accounts,energy_transactions

  - name: demand_is_unpaired_until_the_node_of_its_bids_has_rt_rows
    description: >
      Accounts 1 to 3 bid at node 1. 1 is metered at node 2. 2 has also said 0 at node 1, and 3 has said only that.
      Account 4 bids at both, and one meter file is late.
    model: demand_months
    given:
      - input: ref('position_days')
        format: sql
        rows: |
          select *, date '2024-05-01' as date, 'demand' as kind
          from (values
              (1, 'DA', 1, true), (1, 'RT', 2, true), (2, 'DA', 1, true), (2, 'RT', 1, false), (2, 'RT', 2, true),
              (3, 'DA', 1, true), (3, 'RT', 1, false), (4, 'DA', 1, true), (4, 'DA', 2, true), (4, 'RT', 2, true)
          ) as days (customer_id, market, pnode_id, has_energy)
    expect:
      format: csv
      rows: |
        customer_id,is_unpaired,has_only_zeros
        1,true,false
        2,false,false
        3,false,true
        4,false,false

  - name: a_month_whose_rt_demand_is_all_0_warns_on_its_days_with_bids
    model: zero_load_gaps
    given:
      - input: ref('demand_months')
        rows:
          - {customer_id: 1, month: 2024-05-01, has_only_zeros: true}
          - {customer_id: 1, month: 2024-06-01, has_only_zeros: false}
      - input: ref('position_days')
        format: csv
        rows: |
          customer_id,date,market,kind
          1,2024-05-01,DA,demand
          1,2024-05-02,RT,demand
          1,2024-06-01,DA,demand
    expect:
      rows: [{code: no_load, date: 2024-05-01, doubted_input: positions}]
