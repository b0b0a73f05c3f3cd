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

  - name: statement_covers_its_whole_range_unless_versions_divide_it
    description: >-
      File 1 covers a day without rows, and the newer file 2 takes another over. File 3 has no rows, and names its
      account in the header. In file 4 two versions share a day, so each covers both. In file 5 they share none.
    model: statement_coverage
    given:
      - input: ref('stg_accounts')
        rows:
          - {customer_id: 1, customer_code: Acme, account_key: ACME, customer_name: Acme Power}
          - {customer_id: 2, customer_code: GEN, account_key: GEN}
      - input: source('store', 'statements')
        format: csv
        rows: |
          file_id,report,account_name,start_date,end_date
          1,NITSCh,,2024-05-01,2024-05-03
          2,NITSCh,,2024-05-02,2024-05-02
          3,NITSCr,acme power,2024-05-01,2024-05-01
          4,CongCh,,2024-05-01,2024-05-02
          5,LossCh,,2024-05-01,2024-05-02
      - input: source('store', 'statement_days')
        format: csv
        rows: |
          file_id,customer_id,date,version
          1,1,2024-05-01,20240501.000
          1,1,2024-05-02,20240501.000
          2,1,2024-05-02,20240501.000
          4,1,2024-05-01,20240501.000
          4,1,2024-05-02,20240501.000
          4,1,2024-05-01,20240601.001
          5,1,2024-05-01,20240501.000
          5,1,2024-05-02,20240601.001
    expect:
      format: csv
      rows: |
        report,customer_id,date,version,file_id
        NITSCh,1,2024-05-01,20240501.000,1
        NITSCh,1,2024-05-02,20240501.000,2
        NITSCh,1,2024-05-03,20240501.000,1
        NITSCr,1,2024-05-01,,3
        CongCh,1,2024-05-01,20240501.000,4
        CongCh,1,2024-05-02,20240501.000,4
        CongCh,1,2024-05-01,20240601.001,4
        CongCh,1,2024-05-02,20240601.001,4
        LossCh,1,2024-05-01,20240501.000,5
        LossCh,1,2024-05-02,20240601.001,5
