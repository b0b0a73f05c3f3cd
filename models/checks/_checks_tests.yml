unit_tests:
  - name: gaps_fold_hours_into_runs_across_both_clock_changes
    description: The 23 hours of spring are all day. A gap that reaches a report by two topics is listed once.
    model: gaps
    given:
      - {input: ref('stg_accounts'), rows: [{customer_id: 1, customer_code: Acme}]}
      - input: ref('report_gaps')
        format: csv
        rows: |
          report,topic
          CongCh,positions
          CongCh,transactions
          LossCh,transactions
          NITSCr,shares
      - input: ref('network_gaps')
        rows: [{severity: warning, code: shares, topic: shares, date: 2024-11-03, problem: Too high, remedy: check}]
      - {input: ref('described_gaps'), rows: []}
      - {input: ref('capacity_gaps'), rows: []}
      - {input: ref('stopped_series_gaps'), rows: []}
      - {input: ref('transaction_gaps'), rows: []}
      - {input: ref('ftr_gaps'), rows: []}
      - input: ref('energy_gaps')
        format: csv
        rows: |
          severity,code,topic,date,customer_id,hour_start,problem,remedy
          error,no_price,positions,2024-11-03,1,2024-11-03 04:00:00,No price,load
          error,no_price,positions,2024-11-03,1,2024-11-03 05:00:00,No price,load
          error,no_price,positions,2024-11-03,1,2024-11-03 06:00:00,No price,load
          error,no_price,positions,2024-11-03,1,2024-11-03 09:00:00,No price,load
          error,no_price,transactions,2024-11-03,1,2024-11-03 09:00:00,No price,load
      - input: ref('position_series_gaps')
        format: sql
        rows: |
          select 'warning', 'hole', 'positions', date '2024-03-10', 1, range, 'A hole', 'load'
          from range(timestamp '2024-03-10 05:00', timestamp '2024-03-11 04:00', interval 1 hour)
    expect:
      format: csv
      rows: |
        severity,report,date,customer_code,message
        error,CongCh,2024-11-03,Acme,"No price in HE 01-02*, 05: load"
        error,LossCh,2024-11-03,Acme,No price in HE 05: load
        warning,CongCh,2024-03-10,Acme,A hole all day: load
        warning,NITSCr,2024-11-03,,Too high: check
