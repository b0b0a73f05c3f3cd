unit_tests:
  - name: gaps_fold_hours_into_runs_across_both_clock_changes
    description: The 23 hours of spring are all day.
    model: gap_days
    given:
      - {input: ref('stg_accounts'), rows: [{customer_id: 1, customer_code: Acme}]}
      - input: ref('gap_hours')
        format: sql
        rows: |
          select 'error' as severity, 'no_price' as code, date '2024-11-03' as date, 1 as customer_id,
              timestamp '2024-11-03' + to_hours(hour) as hour_start, 'No price' as problem, 'load' as remedy, report,
              null as doubted_input, null as doubted_market
          from (values (4, 'CongCh'), (5, 'CongCh'), (6, 'CongCh'), (9, 'CongCh'), (9, 'LossCh')) as _ (hour, report)
          union all select 'warning', 'shares', date '2024-11-03', null, null, 'Too high', 'check', 'NITSCr', null, null
          union all select 'warning', 'hole', date '2024-03-10', 1, range, 'A hole', 'load', 'CongCh', 'positions', 'RT'
          from range(timestamp '2024-03-10 05:00', timestamp '2024-03-11 04:00', interval 1 hour)
    expect:
      format: csv
      rows: |
        severity,report,date,customer_code,message
        error,CongCh,2024-11-03,Acme,"No price in HE 01-02*, 05: load"
        error,LossCh,2024-11-03,Acme,No price in HE 05: load
        warning,CongCh,2024-03-10,Acme,A hole all day: load
        warning,NITSCr,2024-11-03,,Too high: check

  - name: gap_reaches_each_report_of_its_topic_once
    model: gap_hours
    given:
      - input: ref('report_gaps')
        format: csv
        rows: |
          report,topic
          CongCh,positions
          CongCh,transactions
          LossCh,transactions
          NITSCr,shares
      - input: ref('energy_gaps')
        format: csv
        rows: |
          topic,code,date
          positions,no_price,2024-05-01
          transactions,no_price,2024-05-01
      - input: ref('position_series_gaps')
        rows: [{topic: positions, code: position_hole, date: 2024-03-01, doubted_input: positions, doubted_market: RT}]
      - input: ref('provisional_price_gaps')
        rows: [{topic: positions, code: provisional_price, date: 2024-03-01, doubted_input: prices}]
      - input: ref('daily_series_gaps')
        rows: [{topic: shares, code: series_hole, date: 2024-05-01, doubted_input: transmission_owners}]
      - {input: ref('deal_gaps'), rows: [{topic: positions, code: deal_without_position, date: 2024-05-01}]}
      - {input: ref('described_gaps'), rows: []}
      - {input: ref('network_gaps'), rows: []}
      - {input: ref('capacity_gaps'), rows: []}
      - {input: ref('stopped_series_gaps'), rows: []}
      - {input: ref('transaction_gaps'), rows: []}
      - {input: ref('ftr_gaps'), rows: []}
      - {input: ref('zero_load_gaps'), rows: []}
    expect:
      format: csv
      rows: |
        report,code,doubted_input,doubted_market
        CongCh,no_price,,
        LossCh,no_price,,
        CongCh,position_hole,positions,RT
        CongCh,provisional_price,prices,
        NITSCr,series_hole,transmission_owners,
        CongCh,deal_without_position,,

  - name: warning_doubts_an_input_once_and_one_of_no_account_doubts_it_for_all
    description: >
      The hole in the positions is in two reports. Only such holes and provisional prices reach a later bill. An error
      leaves our figure empty, and so doubts nothing.
    model: input_doubts
    given:
      - {input: ref('stg_accounts'), rows: [{customer_id: 1}, {customer_id: 2}]}
      - input: ref('gap_hours')
        format: csv
        rows: |
          report,customer_id,date,code,doubted_input,doubted_market
          CongCh,1,2024-05-09,position_hole,positions,DA
          LossCh,1,2024-05-09,position_hole,positions,DA
          CongCh,1,2024-05-09,series_stops,positions,
          NITSCh,1,2024-05-09,peak_load_hole,peak_loads,
          LocRelCh,1,2024-05-09,series_hole,capacity_obligations,
          CongCh,1,2024-05-09,provisional_price,prices,
          CongCh,1,2024-05-09,hourly_price,prices,
          CongCh,1,2024-05-09,missing_intervals,positions,
          NITSCr,,2024-06-09,shares_above_one,transmission_owners,
          CongCh,1,2024-05-09,no_price,,
    expect:
      format: csv
      rows: |
        customer_id,month,code,input,market,is_hole,reaches_later_bills
        1,2024-05-01,position_hole,positions,DA,true,true
        1,2024-05-01,series_stops,positions,,true,true
        1,2024-05-01,peak_load_hole,peak_loads,,true,false
        1,2024-05-01,series_hole,capacity_obligations,,true,false
        1,2024-05-01,provisional_price,prices,RT,false,true
        1,2024-05-01,hourly_price,prices,RT,false,false
        1,2024-05-01,missing_intervals,positions,RT,false,false
        1,2024-06-01,shares_above_one,transmission_owners,,false,false
        2,2024-06-01,shares_above_one,transmission_owners,,false,false

  - name: gap_is_one_line_with_its_code_and_all_of_its_reports
    model: gap_lines
    given:
      - input: ref('gap_runs')
        format: csv
        rows: |
          code,report,date,end_date,message
          no_price,LossCh,2024-05-01,2024-05-03,No price
          no_price,CongCh,2024-05-01,2024-05-03,No price
          position_hole,CongCh,2024-05-02,2024-05-02,A hole
    expect:
      rows:
        - {code: no_price, days: 2024-05-01 to 2024-05-03, reports: "CongCh, LossCh"}
        - {code: position_hole, days: "2024-05-02", reports: CongCh}
