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
              timestamp '2024-11-03' + to_hours(hour) as hour_start, 'No price' as problem, 'load' as remedy, report
          from (values (4, 'CongCh'), (5, 'CongCh'), (6, 'CongCh'), (9, 'CongCh'), (9, 'LossCh')) as _ (hour, report)
          union all select 'warning', 'shares', date '2024-11-03', null, null, 'Too high', 'check', 'NITSCr'
          union all select 'warning', 'hole', date '2024-03-10', 1, range, 'A hole', 'load', 'CongCh'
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
        rows: [{topic: positions, code: no_price, date: 2024-05-01}, {topic: transactions, code: no_price, date: 2024-05-01}]
      - {input: ref('described_gaps'), rows: []}
      - {input: ref('network_gaps'), rows: []}
      - {input: ref('capacity_gaps'), rows: []}
      - {input: ref('position_series_gaps'), rows: []}
      - {input: ref('stopped_series_gaps'), rows: []}
      - {input: ref('transaction_gaps'), rows: []}
      - {input: ref('ftr_gaps'), rows: []}
      - {input: ref('provisional_price_gaps'), rows: []}
    expect:
      rows: [{report: CongCh, code: no_price}, {report: LossCh, code: no_price}]
