unit_tests:
  - name: load_is_rt_demand_and_else_da_demand_and_is_whole_with_every_hour_of_every_node
    description: >
      Account 1 has 11 × 288 and 5 × 288, whose five-minute rows replace 99. Its second day lacks node 2, which June
      does not have at all. Account 2 has 22 metered hours, one with 11 readings and one with none: 9 × 264 + 7 × 24.
      Account 3 has the 23 hours of spring. Account 4 bids at one node and is metered at another.
    model: daily_loads
    given:
      - {input: ref('demand_months'), rows: [{customer_id: 4, month: 2024-05-01, is_unpaired: true}]}
      - input: ref('stg_positions')
        format: sql
        rows: |
          select
              *, start::date as date,
              start::timestamp + to_minutes(interval_minutes * unnest(range(copies))) as interval_start_utc
          from (values
              (1, '2024-05-01 04:00', 1, 'demand', 'DA', 60, 10, 24),
              (1, '2024-05-01 04:00', 1, 'demand', 'RT', 60, 11, 24),
              (1, '2024-05-01 04:00', 2, 'demand', 'RT', 60, 99, 1),
              (1, '2024-05-01 04:00', 2, 'demand', 'RT', 5, 5, 288),
              (1, '2024-05-01 04:00', 3, 'decrement', 'DA', 60, 50, 1),
              (1, '2024-05-02 04:00', 1, 'demand', 'RT', 60, 1, 24),
              (1, '2024-06-01 04:00', 1, 'demand', 'RT', 60, 1, 24),
              (2, '2024-05-01 04:00', 1, 'demand', 'DA', 60, 7, 24),
              (2, '2024-05-01 04:00', 1, 'demand', 'RT', 5, 9, 275),
              (3, '2024-03-10 05:00', 1, 'demand', 'RT', 60, 1, 23),
              (4, '2024-05-01 04:00', 1, 'demand', 'DA', 60, 7, 24),
              (4, '2024-05-01 04:00', 2, 'demand', 'RT', 60, 7, 24)
          ) as series (customer_id, start, pnode_id, kind, market, interval_minutes, mw, copies)
    expect:
      format: csv
      rows: |
        customer_id,date,load_sum,is_whole,unmetered_hours,rt_sum
        1,2024-05-01,4608.000000,true,0,4608.000000
        1,2024-05-02,288.000000,false,0,
        1,2024-06-01,288.000000,true,0,288.000000
        2,2024-05-01,2544.000000,true,2,
        3,2024-03-10,276.000000,true,0,276.000000
        4,2024-05-01,,false,24,

  - name: final_load_of_a_day_is_empty_unless_every_node_of_its_month_has_every_hour
    description: >
      The 3rd of November has 25 hours, and the 4th lacks node 2. In December, which has node 1 alone, the 1st is whole,
      the 2nd lacks an hour, and the 3rd has one without a final load.
    model: daily_final_loads
    given:
      - input: ref('final_load_hours')
        format: sql
        rows: |
          select 1 as customer_id, day::date as date, date '2025-02-01' as billing_month, *, unnest(range(hours))
          from (values
              ('2024-11-03', 1, 12, 25), ('2024-11-03', 2, 24, 25), ('2024-11-04', 1, 12, 24),
              ('2024-12-01', 1, 12, 24), ('2024-12-02', 1, 12, 23),
              ('2024-12-03', 1, 12, 23), ('2024-12-03', 1, null, 1)
          ) as series (day, pnode_id, final_mw_sum, hours)
    expect:
      format: csv
      rows: |
        date,billing_month,load_sum
        2024-11-03,2025-02-01,900.000000
        2024-11-04,2025-02-01,
        2024-12-01,2025-02-01,288.000000
        2024-12-02,2025-02-01,
        2024-12-03,2025-02-01,

  - name: day_is_unmetered_when_an_hour_lacks_all_or_some_of_its_readings
    description: The five-minute rows that a schedule lacks are only a warning.
    model: unmetered_days
    given:
      - input: ref('gap_hours')
        format: csv
        rows: |
          date,severity,code
          2024-05-01,error,no_rt_quantity
          2024-05-01,error,no_rt_quantity
          2024-05-02,error,missing_intervals
          2024-05-03,warning,missing_intervals
          2024-05-04,error,no_price
    expect:
      rows: [{date: 2024-05-01}, {date: 2024-05-02}]

  - name: only_what_an_account_did_or_held_is_activity
    model: activity_days
    given:
      - input: ref('input_days')
        rows:
          - {input: positions, is_activity: true, customer_id: 1, date: 2024-05-09}
          - {input: prices, is_activity: false, customer_id: null, date: 2024-05-10}
    expect:
      rows: [{month: 2024-05-01, input: positions, customer_id: 1, date: 2024-05-09}]

  - name: line_with_a_gap_is_unknown_and_says_what_to_load
    description: Meter data is not asked for, whether an hour lacks all of its readings or some.
    model: calculated_estimates
    given:
      - input: ref('line_item_days')
        format: csv
        rows: |
          customer_id,date,report,line_item,amount
          1,2024-05-01,SpotMktCh,1200,1.25
          1,2024-05-02,SpotMktCh,1200,2.00
          1,2024-05-01,SpotMktCh,1205,1.00
          1,2024-05-02,SpotMktCh,1205,
      - input: ref('ftr_target_allocations')
        rows: [{customer_id: 1, date: 2024-05-01, target_allocation: "-4.00"}]
      - input: ref('gap_hours')
        format: csv
        rows: |
          severity,code,report,customer_id,date,problem,remedy
          error,no_rt_quantity,SpotMktCh,1,2024-05-01,No RT quantity,load positions
          error,missing_intervals,SpotMktCh,1,2024-05-01,Some rows are absent,load readings
          error,no_price,SpotMktCh,1,2024-05-02,No RT price,load prices
      - input: ref('estimate_days')
        rows:
          - {customer_id: 1, month: 2024-05-01, last_day: 2024-05-02}
          - {customer_id: 2, month: 2024-05-01, last_day: 2024-05-02}
    expect:
      format: csv
      rows: |
        line_item,amount,basis,detail
        1200,3.25,calculated,SpotMktCh from 2024-05-01 to 2024-05-02.
        1205,,unknown,"No RT price, first on 2024-05-02: load prices."
        2211,-4.00,calculated,FTRAlloc from 2024-05-01 to 2024-05-01.

  - name: unmetered_series_does_not_deviate_and_the_rest_is_rounded_as_in_the_reports
    description: >-
      The positions' sides are half a cent and minus half a cent: one cent of energy, two of congestion. A transaction
      has no energy. Losses lack a price, and account 2 has all of its meter data. The demand of account 3 may be
      metered at another node.
    model: assumed_estimates
    given:
      - {input: ref('demand_months'), rows: [{customer_id: 3, month: 2024-05-01, is_unpaired: true}]}
      - input: ref('priced_quantities')
        format: sql
        rows: |
          select date '2024-05-01' as date, timestamp '2024-05-01 04:00' + to_hours(n) as hour_start, *
          from (values
              (1, 0, null, true, false, 0.06, 0.06, null),
              (1, 0, null, false, false, -0.06, -0.06, 0),
              (1, 0, null, true, true, null, null, null),
              (1, 1, 'T', true, true, null, null, null),
              (1, 1, 'U', true, false, 120.0, 12.06, 0),
              (1, 1, 'U', false, false, 0, -0.06, 0),
              (2, 0, null, true, false, 12.00, 12.00, 12.00),
              (3, 0, null, true, true, null, null, null)
          ) as quantities (
              customer_id, n, transaction_id, is_withdrawal, is_unmetered,
              bal_energy_amount_sum, bal_congestion_amount_sum, bal_loss_amount_sum
          )
      - input: ref('estimate_days')
        rows:
          - {customer_id: 1, month: 2024-05-01, last_day: 2024-05-02}
          - {customer_id: 2, month: 2024-05-01, last_day: 2024-05-02}
          - {customer_id: 3, month: 2024-05-01, last_day: 2024-05-02}
    expect:
      format: csv
      rows: |
        customer_id,line_item,amount,detail
        1,1205,0.01,Real time is taken as scheduled in 1 hour without meter data.
        1,1215,1.03,Real time is taken as scheduled in 2 hours without meter data.

  - name: an_estimate_ends_with_the_positions_and_each_wednesday_before
    description: Deals, and peak loads typed for the whole month, carry account 1 no further. 2 has only peak loads.
    model: estimate_days
    given:
      - input: ref('activity_days')
        format: csv
        rows: |
          month,customer_id,input,date
          2024-05-01,1,positions,2024-05-09
          2024-05-01,1,deals,2024-05-20
          2024-05-01,1,peak_loads,2024-05-31
          2024-05-01,2,peak_loads,2024-05-02
      - {input: ref('line_item_days'), rows: []}
    expect:
      format: csv
      rows: |
        customer_id,last_day,is_latest,ends_a_week
        1,2024-05-01,false,true
        1,2024-05-08,false,true
        1,2024-05-09,true,false
        2,2024-05-01,false,true
        2,2024-05-02,true,false

  - name: a_physical_deal_costs_its_contract_and_a_financial_one_its_loss
    description: >
      The estimate ends on the 2nd, and the bill with May. P costs 10.004 a day, rounded after the sum, and S sells 6
      MWh at 20. W has no hour. F gains 30, and G lacks a market value on its second day.
    model: deal_costs
    given:
      - input: ref('estimate_days')
        rows:
          - {customer_id: 1, month: 2024-05-01, last_day: 2024-05-01, is_latest: false}
          - {customer_id: 1, month: 2024-05-01, last_day: 2024-05-02, is_latest: true}
      - {input: ref('bill_headers'), rows: [{customer_id: 1, month: 2024-05-01, end_date: 2024-06-05}]}
      - input: ref('deal_class_hours')
        format: sql
        rows: select date '2024-04-30' + unnest([0, 1, 2, 31]) as date, 'OnPeak' as class_type from range(2)
      - input: ref('stg_deals')
        format: csv
        rows: |
          customer_id,deal_id,date,kind,class_type,is_financial,mw,price
          1,P,2024-04-30,purchase,OnPeak,false,0.500,10.004000
          1,P,2024-05-01,purchase,OnPeak,false,0.500,10.004000
          1,P,2024-05-02,purchase,OnPeak,false,0.500,10.004000
          1,P,2024-05-31,purchase,OnPeak,false,0.500,10.004000
          1,S,2024-05-31,sale,OnPeak,false,3.000,20.000000
          1,W,2024-05-31,purchase,WkndOnPeak,false,3.000,20.000000
          1,F,2024-05-31,purchase,OnPeak,true,1.000,50.000000
      - input: ref('deal_days')
        format: csv
        rows: |
          customer_id,deal_id,date,is_financial,contract_amount,market_value
          1,S,2024-05-31,false,-120.000000000,-99.00
          1,F,2024-05-31,true,100.000000000,130.00
          1,G,2024-05-02,true,100.000000000,90.00
          1,G,2024-05-31,true,100.000000000,
    expect:
      format: csv
      rows: |
        last_day,deal_id,amount
        2024-05-02,P,20.01
        2024-05-02,G,10.00
        2024-05-31,P,30.01
        2024-05-31,S,-120.00
        2024-05-31,W,0.00
        2024-05-31,F,-30.00
        2024-05-31,G,
