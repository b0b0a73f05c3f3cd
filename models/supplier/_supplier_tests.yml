anchors:
  - &accounts
    input: ref('stg_accounts')
    rows:
      - {customer_id: 1, customer_code: Acme, account_key: ACME}
      - {customer_id: 2, customer_code: GEN, account_key: GEN}

unit_tests:
  - name: a_deal_counts_only_on_a_day_with_another_position
    description: >
      The 1st has a row of 0. On the 2nd PJM's own DA list has the deal already. The 3rd has no position, the 4th no
      deal, and GEN no position at all.
    model: deal_position_days
    given:
      - *accounts
      - input: ref('deals')
        format: csv
        rows: |
          customer_code,date
          ACME,2024-05-01
          ACME,2024-05-02
          ACME,2024-05-03
          GEN,2024-05-01
      - input: ref('positions')
        format: csv
        rows: |
          customer_code,date,market,mw
          ACME,2024-05-01,RT,0.000000
          ACME,2024-05-02,DA,1.000000
          ACME,2024-05-04,RT,1.000000
      - {input: ref('stated_position_days'), rows: [{customer_code: ACME, date: 2024-05-02, market: DA}]}
    expect:
      format: csv
      rows: |
        customer_id,date,market
        1,2024-05-01,DA
        1,2024-05-01,RT
        1,2024-05-02,RT

  - name: billed_days_whose_deals_are_left_out_get_one_row_of_0_for_each_run
    description: >
      The bill ends on the 5th. The 3rd has a position, and the 5th only a financial deal. A run offers one node and
      kind, the lowest. GEN has no bill.
    model: deal_gaps
    given:
      - {input: ref('billed_periods'), rows: [{customer_id: 1, month: 2024-05-01, last_day: 2024-05-05}]}
      - {input: ref('position_days'), rows: [{customer_id: 1, date: 2024-05-03}, {customer_id: 2, date: 2024-05-04}]}
      - input: ref('stg_deals')
        format: csv
        rows: |
          customer_id,customer_code,date,pnode_id,kind,is_financial
          1,Acme,2024-05-01,8,purchase,false
          1,Acme,2024-05-02,8,purchase,false
          1,Acme,2024-05-02,7,sale,false
          1,Acme,2024-05-03,8,purchase,false
          1,Acme,2024-05-04,8,purchase,false
          1,Acme,2024-05-05,8,purchase,true
          1,Acme,2024-05-06,8,purchase,false
          2,GEN,2024-05-01,8,purchase,false
    expect:
      rows:
        - &first_run
          {severity: warning, code: deal_without_position, customer_id: 1, date: 2024-05-01,
           remedy: "load positions. Only if there was none, load this row under the header
             customer_code,market,start_date,end_date,pnode_id,kind,mw: Acme,RT,2024-05-01,2024-05-02,7,sale,0"}
        - {<<: *first_run, date: 2024-05-02}
        - {<<: *first_run, date: 2024-05-04,
           remedy: "load positions. Only if there was none, load this row under the header
             customer_code,market,start_date,end_date,pnode_id,kind,mw: Acme,RT,2024-05-04,2024-05-04,8,purchase,0"}

  - name: an_hour_with_only_da_demand_has_a_row_and_no_reconciliation
    description: >
      Node 1's DA demand is no part of its scheduled load. Node 2 has DA demand alone, and node 3 a final load too. Node
      4 has one reading of twelve. Generation, and a day without final loads, have no row.
    model: final_load_hours
    given:
      - *accounts
      - {input: ref('final_load_days'), rows: [{customer_id: 1, date: 2024-05-01}]}
      - input: ref('final_loads')
        format: csv
        rows: |
          customer_code,date,interval_start_utc,interval_minutes,pnode_id,mw
          ACME,2024-05-01,2024-05-01 04:00:00,60,1,11.000000
          ACME,2024-05-01,2024-05-01 04:00:00,60,3,2.000000
      - input: ref('stg_positions')
        format: csv
        rows: |
          customer_id,date,interval_start_utc,interval_minutes,market,pnode_id,kind,mw
          1,2024-05-01,2024-05-01 04:00:00,60,DA,1,demand,50.000000
          1,2024-05-01,2024-05-01 04:00:00,60,RT,1,demand,10.000000
          1,2024-05-01,2024-05-01 04:00:00,60,DA,2,demand,50.000000
          1,2024-05-01,2024-05-01 04:00:00,60,DA,3,demand,50.000000
          1,2024-05-01,2024-05-01 04:05:00,5,RT,4,demand,50.000000
          1,2024-05-01,2024-05-01 04:00:00,60,RT,5,generation,50.000000
          1,2024-05-02,2024-05-02 04:00:00,60,RT,1,demand,50.000000
    expect:
      format: csv
      rows: |
        pnode_id,scheduled_mw_sum,final_mw_sum,reconciliation_mw_sum
        1,120.000000,132.000000,12.000000
        2,,,
        3,,24.000000,
        4,,,

  - name: a_reconciliation_of_only_some_days_is_named_under_the_month_that_bills_it
    description: Acme has 28 days of February 2024 and all of March. GEN has all of February.
    model: partial_reconciliations
    given:
      - *accounts
      - input: ref('daily_final_loads')
        format: sql
        rows: |
          select
              customer_id, month, month + unnest(range(days))::integer as date,
              (month + interval 2 month)::date as billing_month
          from (
              values (1, date '2024-02-01', 28), (1, date '2024-03-01', 31), (2, date '2024-02-01', 29)
          ) as spans (customer_id, month, days)
    expect:
      rows: [{customer_code: Acme, month: 2024-04, days: 28 of the 29 days of 2024-02}]

  - name: demand_of_0_is_no_part_of_the_figure_that_guards_a_day
    description: >
      The 1st has a reading, a row of 0 and an hour without meter data, and PJM agrees with it. The 2nd has only a row
      of 0, and PJM does not. The statement is cut down to the columns that are compared.
    model: settled_demand
    overrides: {macros: {describe_reports: []}}
    given:
      - input: ref('statement_coverage')
        rows: [{report: SpotMktCh, day_id: 1, date: 2024-05-01, is_standing: true}]
      - input: ref('calculated_rows')
        format: sql
        rows: |
          select
              1 as day_id, 1 as customer_id, date '2024-05-01' + range::integer as date,
              date + interval 4 hour as interval_start_utc, 10.000 as rt_net_interchange,
              300.00 as bal_spot_market_energy_charge
          from range(2)
      - input: ref('spot_market_energy_charge_summary')
        format: csv
        rows: |
          customer_id,customer_code,date,interval_start_utc,rt_net_interchange,bal_spot_market_energy_charge
          1,Acme,2024-05-01,2024-05-01 04:00:00,10.000,300.00
          1,Acme,2024-05-02,2024-05-02 04:00:00,0.000,0.00
      - input: ref('hourly_quantities')
        format: csv
        rows: |
          customer_id,date,hour_start,pnode_id,kind,rt_mw_sum,is_unmetered
          1,2024-05-01,2024-05-01 04:00:00,1,demand,120.000000,false
          1,2024-05-01,2024-05-01 04:00:00,2,demand,0.000000,false
          1,2024-05-01,2024-05-01 05:00:00,1,demand,110.000000,true
          1,2024-05-02,2024-05-02 04:00:00,1,demand,0.000000,false
      - &acme {input: ref('stg_accounts'), rows: [{customer_id: 1, customer_code: Acme, account_key: ACME}]}
      - input: ref('positions')
        rows:
          - {customer_code: ACME, date: 2024-05-01, market: RT, kind: demand, file_id: 7}
          - {customer_code: ACME, date: 2024-05-01, market: DA, kind: demand, file_id: 8}
      - {input: ref('bill_lines'), rows: []}
      - {input: ref('bill_line_checks'), rows: []}
      - {input: ref('waiting_months'), rows: []}
    expect:
      format: sql
      rows: |
        select
            'Acme' as customer_code, date, figure::hugeint as figure, file_ids, is_guarded,
            'it would change RT demand that ' || witness || ' agrees with. If it is final meter data, load it with '
            || '--as final_loads. If the stored rows were wrong, load it with --as positions' as problem,
            'final_loads' as other_input
        from (values
            (
                date '2024-05-01', hash(timestamp '2024-05-01 04:00', 1::bigint, 120::decimal(14, 6)), [7], true,
                'PJM''s SpotMktCh'
            ),
            (date '2024-05-02', 0, null, false, 'line 1205 of PJM''s invoice')
        ) as days (date, figure, file_ids, is_guarded, witness)

  - name: an_invoice_guards_its_month_whether_or_not_the_checks_wait
    description: >
      January to March are checked: recalculated, differing, and recalculated on a weekly bill. The others wait, and our
      charge is 300 in each. April's invoice is a cent off and adjusts March, May's is two cents off, June has only a
      weekly bill, July's invoice is right but its SpotMktCh is not, and August has an hour without our charge.
    model: settled_demand
    overrides: {macros: {describe_reports: []}}
    given:
      - *acme
      - {input: ref('positions'), rows: []}
      - input: ref('bill_line_checks')
        format: csv
        rows: |
          customer_id,month,kind,line_item,status
          1,2024-01-01,monthly,1205,recalculated
          1,2024-02-01,monthly,1205,differs
          1,2024-02-01,monthly,1200,recalculated
          2,2024-02-01,monthly,1205,recalculated
          1,2024-03-01,weekly,1205,recalculated
      - input: ref('waiting_months')
        format: sql
        rows: select make_date(2024, range, 1) as month from range(4, 9)
      - input: ref('bill_lines')
        format: csv
        rows: |
          customer_id,month,kind,line_item,source_month,amount
          1,2024-02-01,monthly,1205,,300.00
          1,2024-04-01,monthly,1205,,300.01
          1,2024-04-01,monthly,1205,2024-03-01,50.00
          1,2024-05-01,monthly,1205,,300.02
          1,2024-06-01,weekly,1205,,300.00
          1,2024-07-01,monthly,1205,,300.00
          1,2024-08-01,monthly,1205,,300.00
      - input: ref('statement_coverage')
        rows: [{report: SpotMktCh, day_id: 1, date: 2024-07-02, is_standing: true}]
      - input: ref('calculated_rows')
        format: sql
        rows: |
          select
              1 as day_id, 1 as customer_id, date '2024-07-02' as date, date + interval 5 hour as interval_start_utc,
              11.000 as rt_net_interchange, 330.00 as bal_spot_market_energy_charge
      - input: ref('spot_market_energy_charge_summary')
        format: sql
        rows: |
          select
              1 as customer_id, make_date(2024, month, 2) as date, date + interval 5 hour as interval_start_utc,
              10.000 as rt_net_interchange, 300.00 as bal_spot_market_energy_charge
          from range(1, 9) as months (month)
          union all
          select 1, date '2024-08-03', timestamp '2024-08-03 05:00', null, null
      - input: ref('hourly_quantities')
        format: sql
        rows: |
          select
              1 as customer_id, make_date(2024, range, 2) as date, date + interval 5 hour as hour_start, 1 as pnode_id,
              'demand' as kind, 120 as rt_mw_sum, false as is_unmetered
          from range(1, 9)
    expect:
      format: csv
      rows: |
        date,is_guarded
        2024-01-02,true
        2024-02-02,false
        2024-03-02,false
        2024-04-02,true
        2024-05-02,false
        2024-06-02,false
        2024-07-02,false
        2024-08-02,false

  - name: a_deal_is_valued_hour_by_hour_at_the_total_lmp_of_its_market
    description: >
      The class has two hours. A and its twin B are worth 155.025 and 100.025, each rounded. C sells at RT prices of
      15.50, the mean of twelve that replace 99, and 40. D's node lacks an hour's price, and E's class has no hour that
      day.
    model: deal_days
    given:
      - input: ref('stg_deals')
        format: csv
        rows: |
          deal_id,date,kind,pnode_id,market,class_type,is_financial,mw,price
          A,2024-05-01,purchase,1,DA,OnPeak,false,5.000,25.000000
          B,2024-05-01,sale,1,DA,OnPeak,false,5.000,26.000000
          C,2024-05-01,sale,1,RT,OnPeak,true,2.000,45.000000
          D,2024-05-01,purchase,2,DA,OnPeak,false,5.000,25.000000
          E,2024-05-01,purchase,1,DA,WkndOnPeak,false,5.000,25.000000
      - &class_hours
        input: ref('deal_class_hours')
        format: csv
        rows: |
          date,class_type,hour_start
          2024-05-01,OnPeak,2024-05-01 11:00:00
          2024-05-01,OnPeak,2024-05-01 12:00:00
          2024-05-01,24H,2024-05-01 12:00:00
      - input: ref('prices')
        format: sql
        rows: |
          select
              * exclude (energy_price), date '2024-05-01' as date, energy_price + turn as energy_price,
              date + to_minutes(60 * hour + 5 * turn) as interval_start_utc
          from (values
              (1, 'DA', 11, 60, 30, 1, 0.005), (1, 'DA', 12, 60, 21, -1, 0.005), (2, 'DA', 11, 60, 30, 0, 0),
              (1, 'RT', 11, 60, 99, 0, 0), (1, 'RT', 11, 5, 10, 0, 0), (1, 'RT', 12, 60, 37, 2, 1)
          ) as prices (pnode_id, market, hour, interval_minutes, energy_price, congestion_price, loss_price)
          inner join range(12) as turns (turn) on turn * interval_minutes < 60
    expect:
      format: csv
      rows: |
        deal_id,mwh,contract_amount,market_value
        A,10.000,250.000000000,255.06
        B,10.000,-260.000000000,-255.06
        C,4.000,-180.000000000,-111.00
        D,10.000,250.000000000,
        E,0.000,0.000000000,0.00

  - name: physical_deals_add_up_by_hour_and_a_da_deal_is_in_both_markets
    description: >
      Account 1 buys 5 and 0.5 day-ahead in two hours, 2 in real time in the second, and sells 1 in that one. Its
      financial deal is no position. Account 2's deals count only in real time that day, and account 3's not at all.
    model: deal_positions
    given:
      - *class_hours
      - input: ref('deal_position_days')
        rows:
          - {customer_id: 1, date: 2024-05-01, market: DA}
          - {customer_id: 1, date: 2024-05-01, market: RT}
          - {customer_id: 2, date: 2024-05-01, market: RT}
      - input: ref('stg_deals')
        format: csv
        rows: |
          customer_id,date,kind,market,class_type,is_financial,mw
          1,2024-05-01,purchase,DA,OnPeak,false,5.000
          1,2024-05-01,purchase,DA,OnPeak,false,0.500
          1,2024-05-01,purchase,RT,24H,false,2.000
          1,2024-05-01,sale,RT,24H,false,1.000
          1,2024-05-01,purchase,DA,24H,true,99.000
          2,2024-05-01,purchase,DA,24H,false,3.000
          3,2024-05-01,purchase,DA,24H,false,4.000
    expect:
      format: csv
      rows: |
        customer_id,market,interval_start_utc,kind,mw
        1,DA,2024-05-01 11:00:00,purchase,5.500000
        1,DA,2024-05-01 12:00:00,purchase,5.500000
        1,RT,2024-05-01 11:00:00,purchase,5.500000
        1,RT,2024-05-01 12:00:00,purchase,7.500000
        1,RT,2024-05-01 12:00:00,sale,1.000000
        2,RT,2024-05-01 12:00:00,purchase,3.000000

  - name: final_load_is_billed_with_its_statement_or_its_month_or_else_two_months_on
    description: >
      The 1st of January is on April's and June's statements, the 2nd on May's, and the 3rd on none. No statement has
      Acme's November, or GEN's January.
    model: final_load_days
    given:
      - *accounts
      - input: ref('final_loads')
        format: csv
        rows: |
          customer_code,date
          ACME,2024-01-01
          ACME,2024-01-02
          ACME,2024-01-03
          ACME,2024-11-30
          GEN,2024-01-01
      - input: ref('reconciled_days')
        rows:
          - {customer_id: 1, date: 2024-01-01, bill_month: 2024-04-01}
          - {customer_id: 1, date: 2024-01-01, bill_month: 2024-06-01}
          - {customer_id: 1, date: 2024-01-02, bill_month: 2024-05-01}
    expect:
      format: csv
      rows: |
        customer_id,date,billing_month
        1,2024-01-01,2024-04-01
        1,2024-01-02,2024-05-01
        1,2024-01-03,2024-04-01
        1,2024-11-30,2025-01-01
        2,2024-01-01,2024-03-01

  - name: more_load_than_was_scheduled_is_charged_at_each_part_of_the_rt_price
    description: >
      Nodes 1, 2 and 5 cost 30.01, -0.01 and 0.50. Node 1 took 1.5 MWh more, which gives half cents of both signs, and 2
      took 2 less. Nodes 3 and 4 have no price, which only a difference of 0 can do without. Node 5 lacks its final
      load.
    model: load_reconciliation
    given:
      - *accounts
      - {input: ref('month_versions'), rows: []}
      - input: ref('final_load_hours')
        format: sql
        rows: |
          select
              1 as customer_id, date '2024-05-01' as date, timestamp '2024-05-01 04:00' as hour_start,
              date '2024-07-01' as billing_month, unnest(range(1, 6)) as pnode_id, 120.000000 as scheduled_mw_sum,
              unnest([138, 96, 120, 132, null])::decimal(14, 6) as final_mw_sum,
              final_mw_sum - scheduled_mw_sum as reconciliation_mw_sum
      - input: ref('final_load_prices')
        format: sql
        rows: |
          select
              date '2024-05-01' as date, timestamp '2024-05-01 04:00' as hour_start, unnest([1, 2, 5]) as pnode_id,
              360.120000 as rt_energy_price_sum, -0.120000 as rt_congestion_price_sum, 6.000000 as rt_loss_price_sum
    expect:
      format: csv
      rows: |
        pnode_id,scheduled_mwh,final_mwh,reconciliation_mwh,rt_energy_price,energy_charge,congestion_charge,loss_charge
        1,10.000000,11.500000,1.500000,30.010000,45.02,-0.02,0.75
        2,10.000000,8.000000,-2.000000,30.010000,-60.02,0.02,-1.00
        3,10.000000,10.000000,0.000000,,0.00,0.00,0.00
        4,10.000000,11.000000,1.000000,,,,
        5,10.000000,,,30.010000,,,
