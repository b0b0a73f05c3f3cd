# One loop calculates every component of the price, so most of these follow congestion alone.
anchors:
  - &accounts
    input: ref('stg_accounts')
    rows:
      - {customer_id: 1, customer_code: Acme, account_key: ACME}
      - {customer_id: 2, customer_code: GEN, account_key: GEN}

unit_tests:
  - name: only_increments_and_decrements_are_virtual_positions
    model: stg_positions
    given:
      - *accounts
      - input: ref('positions')
        rows:
          - {customer_code: ACME, kind: increment}
          - {customer_code: ACME, kind: decrement}
          - {customer_code: GEN, kind: generation}
    expect:
      rows:
        - {customer_id: 1, kind: increment, is_virtual: true}
        - {customer_id: 1, kind: decrement, is_virtual: true}
        - {customer_id: 2, kind: generation, is_virtual: false}

  - name: buyer_pays_for_a_transaction_and_seller_for_an_export
    model: stg_energy_transactions
    given:
      - *accounts
      - input: ref('energy_transactions')
        format: csv
        rows: |
          kind,buyer,seller
          bilateral,ACME,GEN
          export,ACME,GEN
          import,OTHER,GEN
          up_to_congestion,ACME,
    expect:
      format: csv
      rows: |
        kind,customer_id,is_virtual
        bilateral,1,false
        export,2,false
        import,,false
        up_to_congestion,1,true

  - name: paid_transaction_has_a_leg_at_its_sink_and_one_at_its_source
    model: interval_quantities
    given:
      - {input: ref('stg_positions'), rows: [{customer_id: 1, pnode_id: 7, kind: demand, mw: "1.000000"}]}
      - input: ref('stg_energy_transactions')
        format: csv
        rows: |
          customer_id,transaction_id,source_pnode_id,sink_pnode_id,mw
          1,PAID,8,9,2.000000
          ,UNPAID,8,9,3.000000
      - {input: ref('deal_positions'), rows: []}
    expect:
      format: csv
      rows: |
        transaction_id,kind,pnode_id,mw
        ,demand,7,1.000000
        PAID,source,8,2.000000
        PAID,sink,9,2.000000

  - name: five_minute_row_takes_the_price_of_its_own_interval_and_node
    model: interval_costs
    given:
      - input: ref('interval_quantities')
        format: csv
        rows: |
          date,interval_start_utc,pnode_id,mw
          2024-05-01,2024-05-01 04:00:00,1,2.000000
          2024-05-01,2024-05-01 04:55:00,1,999999.999999
          2024-05-01,2024-05-01 04:55:00,2,4.000000
      - input: ref('prices')
        format: csv
        rows: |
          date,interval_start_utc,interval_minutes,pnode_id,congestion_price
          2024-05-01,2024-05-01 04:00:00,60,1,99.000000
          2024-05-01,2024-05-01 04:00:00,5,1,1.500000
          2024-05-01,2024-05-01 04:55:00,5,1,-1000.000000
    expect:
      format: csv
      rows: |
        hour_start,pnode_id,congestion_cost
        2024-05-01 04:00:00,1,3.000000000000
        2024-05-01 04:00:00,1,-999999999.999000000000
        2024-05-01 04:00:00,2,

  - name: rt_price_is_the_five_minute_one_only_when_all_twelve_have_the_component
    description: >-
      Node 1 has twelve congestion prices, 0 to 11, and eleven loss prices. Node 2 has eleven intervals and no hourly
      price. Nothing uses node 3.
    model: node_prices
    given:
      - {input: ref('interval_quantities'), rows: [{date: 2024-05-01, pnode_id: 1}, {date: 2024-05-01, pnode_id: 2}]}
      - input: ref('prices')
        format: sql
        rows: |
          select
              date '2024-05-01' as date,
              timestamp '2024-05-01 04:00' + to_minutes(5 * n) as interval_start_utc,
              30.0 as energy_price,
              *
          from (
              values (1, 'DA', 60, 0, 7.5, 0.75), (1, 'RT', 60, 0, 2.0, 0.25), (3, 'DA', 60, 0, 1.0, 1.0)
              union all select 1, 'RT', 5, range, range, nullif(range, 4) from range(12)
              union all select 2, 'RT', 5, range, 1.0, 1.0 from range(11)
          ) as prices (pnode_id, market, interval_minutes, n, congestion_price, loss_price)
    expect:
      rows:
        - {pnode_id: 1, da_congestion_price: "7.500000", has_five_minute_congestion_prices: true,
           rt_congestion_price_sum: "66.000000", has_five_minute_loss_prices: false, rt_loss_price_sum: "3.000000"}
        - {pnode_id: 2, da_congestion_price: null, has_five_minute_congestion_prices: false,
           rt_congestion_price_sum: null, has_five_minute_loss_prices: false, rt_loss_price_sum: null}

  - name: hour_has_one_rt_quantity_and_knows_whether_its_meter_data_arrived
    model: hourly_quantities
    given:
      - input: ref('interval_costs')
        format: sql
        rows: |
          select
              case when pnode_id = 13 then 2 else 1 end as customer_id,
              date '2024-05-01' as date,
              timestamp '2024-05-01 04:00' + to_hours((pnode_id = 14)::integer) as hour_start,
              case when kind in ('sink', 'source') then 'T' || pnode_id end as transaction_id,
              kind in ('increment', 'decrement') as is_virtual, pnode_id = 15 as is_deal,
              mw * 30 as energy_cost, mw * 2 as congestion_cost, mw as loss_cost,
              unnest(range(copies)),
              *
          from (values
              -- An hourly row, and five-minute rows that take its place.
              (1, 'demand', 'DA', 60, 10, 1), (1, 'demand', 'RT', 60, 12, 1),
              (2, 'demand', 'DA', 60, 10, 1), (2, 'demand', 'RT', 60, 99, 1), (2, 'demand', 'RT', 5, 10, 12),
              -- Deviations that cancel, an absent interval, and a node that lacks the meter data that others have.
              (3, 'demand', 'DA', 60, 10, 1), (3, 'demand', 'RT', 5, 9, 6), (3, 'demand', 'RT', 5, 11, 6),
              (4, 'demand', 'DA', 60, 10, 1), (4, 'demand', 'RT', 5, 10, 11),
              (5, 'demand', 'DA', 60, 10, 1),
              -- Even a DA row of 0 awaits its meter data, but a virtual one does not.
              (6, 'generation', 'DA', 60, 0, 1), (6, 'increment', 'DA', 60, 5, 1), (6, 'decrement', 'DA', 60, 5, 1),
              -- RT without DA, and RT on schedule.
              (7, 'sale', 'RT', 60, 3, 1), (7, 'purchase', 'RT', 5, 0, 1),
              (8, 'export', 'DA', 60, 4, 1), (8, 'export', 'RT', 60, 4, 1),
              -- One interval above the schedule, and one below it.
              (9, 'import', 'DA', 60, 4, 1), (9, 'import', 'RT', 5, 4, 11), (9, 'import', 'RT', 5, 5, 1),
              (10, 'import', 'DA', 60, 4, 1), (10, 'import', 'RT', 5, 4, 11), (10, 'import', 'RT', 5, 3, 1),
              -- An RT row of 0 says zero, but not for another transaction, account (13) or hour (14).
              (11, 'sink', 'DA', 60, 2, 1), (11, 'sink', 'RT', 60, 0, 1),
              (12, 'sink', 'DA', 60, 2, 1), (12, 'source', 'DA', 60, 2, 1),
              (13, 'demand', 'DA', 60, 1, 1), (14, 'demand', 'DA', 60, 1, 1),
              -- A deal awaits no meter data.
              (15, 'purchase', 'DA', 60, 1, 1)
          ) as quantities (pnode_id, kind, market, interval_minutes, mw, copies)
    expect:
      format: csv
      rows: |
        pnode_id,kind,is_withdrawal,da_mw,rt_mw_sum,five_minute_rows,five_minute_congestion_cost,deviates,is_unmetered
        1,demand,true,10.000000,144.000000,0,,true,false
        2,demand,true,10.000000,120.000000,12,240,false,false
        3,demand,true,10.000000,120.000000,12,240,true,false
        4,demand,true,10.000000,110.000000,11,220,true,true
        5,demand,true,10.000000,0.000000,0,,true,true
        6,generation,false,0.000000,0.000000,0,,false,true
        6,increment,false,5.000000,0.000000,0,,true,false
        6,decrement,true,5.000000,0.000000,0,,true,false
        7,sale,true,0.000000,36.000000,0,,true,false
        7,purchase,false,0.000000,0.000000,1,0,false,false
        8,export,true,4.000000,48.000000,0,,false,false
        9,import,false,4.000000,49.000000,12,98,true,false
        10,import,false,4.000000,47.000000,12,94,true,false
        11,sink,true,2.000000,0.000000,0,,true,false
        12,sink,true,2.000000,0.000000,0,,true,true
        12,source,false,2.000000,0.000000,0,,true,true
        13,demand,true,1.000000,0.000000,0,,true,true
        14,demand,true,1.000000,0.000000,0,,true,true
        15,purchase,false,1.000000,0.000000,0,,true,false

  - name: deviation_takes_the_finest_price_that_is_complete
    description: Node 1 has an hourly price of 3, node 2 also five-minute prices that average 4, and node 3 has none.
    model: priced_quantities
    given:
      - input: ref('node_prices')
        format: sql
        rows: |
          select
              date '2024-05-01' as date, timestamp '2024-05-01 04:00' as hour_start, pnode_id,
              2.5 as da_congestion_price, 3.0 as hourly_congestion_price,
              is_fine as has_five_minute_congestion_prices, price_sum as rt_congestion_price_sum,
              0.0 as da_energy_price, 0.0 as hourly_energy_price,
              false as has_five_minute_energy_prices, 0.0 as rt_energy_price_sum,
              0.0 as da_loss_price, 0.0 as hourly_loss_price,
              false as has_five_minute_loss_prices, 0.0 as rt_loss_price_sum
          from (values (1, false, 36.0), (2, true, 48.0)) as prices (pnode_id, is_fine, price_sum)
      - input: ref('hourly_quantities')
        format: sql
        rows: |
          select
              date '2024-05-01' as date, timestamp '2024-05-01 04:00' as hour_start, *,
              0.0 as five_minute_energy_cost, 0.0 as five_minute_loss_cost
          from (values
              ('hourly at hourly', 1, 10, 12, 0, null, 144, true, false),
              ('hourly at five-minute', 2, 10, 12, 0, null, 144, true, false),
              ('five-minute at five-minute', 2, 10, 0, 12, 500, 120, true, false),
              ('five-minute at hourly', 1, 10, 0, 11, 7, 110, true, false),
              ('virtual', 2, 5, 0, 0, null, 0, true, false),
              ('unmetered', 2, 10, 0, 0, null, 0, true, true),
              ('unpriced and on schedule', 3, 10, 10, 0, null, 120, false, false),
              ('unpriced and RT only', 3, 0, 1, 0, null, 12, true, false)
          ) as quantities (
              kind, pnode_id, da_mw, hourly_rt_mw, five_minute_rows, five_minute_congestion_cost, rt_mw_sum,
              deviates, is_unmetered
          )
    expect:
      format: csv
      rows: |
        kind,deviation_sum,da_congestion_amount,bal_congestion_amount_sum
        hourly at hourly,24.000000,25.0000000,72.0000000
        hourly at five-minute,24.000000,25.0000000,96.0000000
        five-minute at five-minute,0.000000,25.0000000,20.0000000
        five-minute at hourly,-10.000000,25.0000000,-30.0000000
        virtual,-60.000000,12.5000000,-240.0000000
        unmetered,,25.0000000,
        unpriced and on schedule,0.000000,,0.0000000
        unpriced and RT only,12.000000,0.0000000,

  - name: sides_are_summed_unrounded_and_a_transaction_is_rounded_once
    description: Rounding T's sides apart would give 8.00 and -0.10. For account 2 one empty amount empties its side.
    model: side_totals
    given:
      - input: ref('priced_quantities')
        format: csv
        rows: |
          customer_id,transaction_id,is_withdrawal,da_mw,deviation_sum,da_congestion_amount,bal_congestion_amount_sum
          1,,true,1.000000,6.000000,0.002500000000,0.030000000000
          1,,true,2.000000,6.000000,0.002500000000,0.030000000000
          1,,false,4.000000,-3.000000,-0.005000000000,-0.060000000000
          1,T,true,5.000000,1.000000,10.004000000000,0.048000000000
          1,T,false,5.000000,1.000000,1.996000000000,1.152000000000
          2,,true,1.000000,1.000000,1.000000000000,12.000000000000
          2,,true,1.000000,,,
    expect:
      rows:
        - {customer_id: 1, transaction_id: null, da_withdrawal_mwh: "3.000000", da_injection_mwh: "4.000000",
           withdrawal_deviation_sum: "12.000000", injection_deviation_sum: "-3.000000",
           da_congestion_withdrawal_amount: "0.005000000000", bal_congestion_injection_sum: "-0.060000000000",
           da_congestion_explicit: "0.01", bal_congestion_explicit: "0.01"}
        - {customer_id: 1, transaction_id: T, da_withdrawal_mwh: "5.000000", da_injection_mwh: "5.000000",
           withdrawal_deviation_sum: "1.000000", injection_deviation_sum: "1.000000",
           da_congestion_withdrawal_amount: "10.004000000000", bal_congestion_injection_sum: "1.152000000000",
           da_congestion_explicit: "8.01", bal_congestion_explicit: "-0.09"}
        - {customer_id: 2, transaction_id: null, da_withdrawal_mwh: "2.000000", da_injection_mwh: "0.000000",
           withdrawal_deviation_sum: null, injection_deviation_sum: "0.000000",
           da_congestion_withdrawal_amount: null, bal_congestion_injection_sum: "0.000000000000",
           da_congestion_explicit: null, bal_congestion_explicit: null}

  - name: autumn_day_has_25_hours_and_keeps_transactions_apart_from_positions
    description: The second and third rows are the hour that the clock repeats.
    model: account_hour_totals
    given:
      - input: ref('interval_quantities')
        rows: [{customer_id: 1, date: 2024-11-03}, {customer_id: 1, date: 2024-11-03, transaction_id: A}]
      - input: ref('side_totals')
        format: csv
        rows: |
          customer_id,date,hour_start,transaction_id,da_withdrawal_mwh,bal_loss_injection_sum,da_loss_explicit,bal_loss_explicit
          1,2024-11-03,2024-11-03 05:00:00,,3.000000,10.00,9.00,9.00
          1,2024-11-03,2024-11-03 05:00:00,A,5.000000,7.00,0.01,-3.00
          1,2024-11-03,2024-11-03 05:00:00,B,5.000000,7.00,0.02,2.00
          1,2024-11-03,2024-11-03 06:00:00,,1.000000,,,
          1,2024-11-03,2024-11-03 06:00:00,A,5.000000,7.00,0.01,0.00
          1,2024-11-03,2024-11-03 06:00:00,B,5.000000,,,0.00
    expect:
      format: csv
      rows: |
        hour_start,has_positions,da_withdrawal_mwh,bal_loss_injection_sum,da_loss_explicit,bal_loss_explicit
        2024-11-03 04:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 05:00:00,true,3.000000,10.00,0.03,-1.00
        2024-11-03 06:00:00,true,1.000000,,,0.00
        2024-11-03 07:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 08:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 09:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 10:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 11:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 12:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 13:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 14:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 15:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 16:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 17:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 18:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 19:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 20:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 21:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 22:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-03 23:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-04 00:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-04 01:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-04 02:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-04 03:00:00,true,0.000000,0.00,0.00,0.00
        2024-11-04 04:00:00,true,0.000000,0.00,0.00,0.00

  - name: spring_day_has_23_hours_even_with_only_a_transaction
    model: account_hour_totals
    given:
      - {input: ref('interval_quantities'), rows: [{customer_id: 1, date: 2024-03-10, transaction_id: A}]}
      - {input: ref('side_totals'), rows: []}
    expect:
      format: csv
      rows: |
        hour_start,has_positions
        2024-03-10 05:00:00,false
        2024-03-10 06:00:00,false
        2024-03-10 07:00:00,false
        2024-03-10 08:00:00,false
        2024-03-10 09:00:00,false
        2024-03-10 10:00:00,false
        2024-03-10 11:00:00,false
        2024-03-10 12:00:00,false
        2024-03-10 13:00:00,false
        2024-03-10 14:00:00,false
        2024-03-10 15:00:00,false
        2024-03-10 16:00:00,false
        2024-03-10 17:00:00,false
        2024-03-10 18:00:00,false
        2024-03-10 19:00:00,false
        2024-03-10 20:00:00,false
        2024-03-10 21:00:00,false
        2024-03-10 22:00:00,false
        2024-03-10 23:00:00,false
        2024-03-11 00:00:00,false
        2024-03-11 01:00:00,false
        2024-03-11 02:00:00,false
        2024-03-11 03:00:00,false

  - name: node_takes_that_days_name_and_else_any
    model: node_names
    given:
      - {input: ref('interval_quantities'), rows: [{date: 2024-05-01, pnode_id: 1}, {date: 2024-05-01, pnode_id: 2}]}
      - input: ref('prices')
        format: csv
        rows: |
          date,pnode_id,pnode_name
          2024-05-01,1,OLD
          2024-05-02,1,RENAMED
          2024-05-02,2,LATER
    expect:
      rows: [{pnode_id: 1, pnode_name: OLD}, {pnode_id: 2, pnode_name: LATER}]

  - name: transaction_hour_names_its_parties_and_nodes
    model: transaction_hours
    given:
      - *accounts
      - input: ref('node_names')
        rows: [{date: 2024-05-01, pnode_id: 8, pnode_name: FROM}, {date: 2024-05-01, pnode_id: 9, pnode_name: TO}]
      - input: ref('stg_energy_transactions')
        format: csv
        rows: |
          customer_id,date,interval_start_utc,transaction_id,buyer,seller,source_pnode_id,sink_pnode_id,nerc_tag
          1,2024-05-01,2024-05-01 04:00:00,A,ACME,OTHER,8,9,
          1,2024-05-01,2024-05-01 04:55:00,A,ACME,OTHER,8,9,TAG
          ,2024-05-01,2024-05-01 04:00:00,B,OTHER,ACME,8,9,
    expect:
      rows:
        - {hour_start: "2024-05-01 04:00:00", transaction_id: A, buyer: Acme, seller: OTHER, source_pnode_name: FROM,
           sink_pnode_name: TO, nerc_tag: TAG}
