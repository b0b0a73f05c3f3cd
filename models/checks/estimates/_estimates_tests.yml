unit_tests:
  - name: load_is_rt_demand_and_else_da_demand_hour_by_hour
    description: The first hour has 11 × 12 and 5, of which the five-minute row replaces 99. The second has 7 × 12.
    model: daily_loads
    given:
      - input: ref('stg_positions')
        format: csv
        rows: |
          date,interval_start_utc,interval_minutes,market,pnode_id,kind,mw
          2024-05-01,2024-05-01 04:00:00,60,DA,1,demand,10.000000
          2024-05-01,2024-05-01 04:00:00,60,RT,1,demand,11.000000
          2024-05-01,2024-05-01 04:00:00,60,RT,2,demand,99.000000
          2024-05-01,2024-05-01 04:05:00,5,RT,2,demand,5.000000
          2024-05-01,2024-05-01 05:00:00,60,DA,1,demand,7.000000
          2024-05-01,2024-05-01 05:00:00,60,DA,1,decrement,50.000000
    expect:
      rows: [{load_sum: "221.000000"}]

  - name: line_with_a_gap_is_unknown_and_says_what_to_load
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
      has no energy. Losses lack a price, and account 2 has all of its meter data.
    model: assumed_estimates
    given:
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
              (2, 0, null, true, false, 12.00, 12.00, 12.00)
          ) as quantities (
              customer_id, n, transaction_id, is_withdrawal, is_unmetered,
              bal_energy_amount_sum, bal_congestion_amount_sum, bal_loss_amount_sum
          )
      - input: ref('estimate_days')
        rows:
          - {customer_id: 1, month: 2024-05-01, last_day: 2024-05-02}
          - {customer_id: 2, month: 2024-05-01, last_day: 2024-05-02}
    expect:
      format: csv
      rows: |
        customer_id,line_item,amount,detail
        1,1205,0.01,Real time is taken as scheduled in 1 hour without meter data.
        1,1215,1.03,Real time is taken as scheduled in 2 hours without meter data.

  - name: an_estimate_ends_with_the_positions_and_each_wednesday_before
    description: Peak loads that were typed for the whole month carry account 1 no further. Account 2 has only those.
    model: estimate_days
    given:
      - input: ref('activity_days')
        format: csv
        rows: |
          month,customer_id,input,date
          2024-05-01,1,positions,2024-05-09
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
