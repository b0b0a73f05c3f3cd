models:
  - name: network_transmission_service_summary
    description: NITSCr under the column names of eSchedules, the system before MSRS.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [org_id, day, zone]}}]
    columns:
      - {name: org_id, data_type: integer, description: The customer ID.}
      - {name: org_name, data_type: varchar, description: The customer code.}
      - {name: day, data_type: date, description: The operating day.}
      - {name: zone, data_type: varchar, description: The transmission zone.}
      - name: zonal_revenue_requirement_share
        data_type: decimal(22,9)
        description: The owner's share of the zone's revenue.
      - {name: network_service_credit, data_type: "decimal(22,2)", description: Network Service Credit ($).}

  - name: congestion_summary
    description: CongCh under the column names of eSchedules. The two hour labels had no name there.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [org_id, day, hour_ending, dst]}}]
    columns:
      - {name: org_id, data_type: integer, description: The customer ID.}
      - {name: org_name, data_type: varchar, description: The customer code.}
      - {name: ept_hour_ending, data_type: varchar, description: The hour's label in Eastern time.}
      - {name: gmt_hour_ending, data_type: varchar, description: Its label in GMT.}
      - name: day_ahead_congestion_withdrawal_mwh
        data_type: decimal(22,9)
        description: DA Congestion Withdrawal (MWh).
      - name: day_ahead_congestion_withdrawal_charge
        data_type: decimal(22,2)
        description: DA Congestion Withdrawal Charge ($).
      - name: day_ahead_congestion_injection_mwh
        data_type: decimal(22,9)
        description: DA Congestion Injection (MWh).
      - name: day_ahead_congestion_injection_credit
        data_type: decimal(22,2)
        description: DA Congestion Injection Credit ($).
      - name: day_ahead_implicit_congestion_charge
        data_type: decimal(22,2)
        description: DA Implicit Congestion Charge ($).
      - name: day_ahead_explicit_congestion_charge
        data_type: decimal(22,2)
        description: DA Explicit Congestion Charge ($).
      - name: balancing_congestion_withdrawal_deviation_mwh
        data_type: decimal(22,9)
        description: Bal Congestion Withdrawal Deviation (MWh).
      - name: balancing_congestion_withdrawal_charge
        data_type: decimal(22,2)
        description: Bal Congestion Withdrawal Charge ($).
      - name: balancing_congestion_injection_deviation_mwh
        data_type: decimal(22,9)
        description: Bal Congestion Injection Deviation (MWh).
      - name: balancing_congestion_injection_credit
        data_type: decimal(22,2)
        description: Bal Congestion Injection Credit ($).
      - name: balancing_implicit_congestion_charge
        data_type: decimal(22,2)
        description: Bal Implicit Congestion Charge ($).
      - name: balancing_explicit_congestion_charge
        data_type: decimal(22,2)
        description: Bal Explicit Congestion Charge ($).
      - {name: day, data_type: date, description: The operating day.}
      - {name: hour_ending, data_type: integer, description: "1 to 24. Spring has no 3, and autumn has 2 twice."}
      - name: dst
        data_type: boolean
        description: Whether the hour starts in daylight saving time, which tells autumn's two apart.

unit_tests:
  - name: dst_tells_the_repeated_hour_apart
    model: congestion_summary
    given:
      - input: ref('congestion_charge_summary')
        format: csv
        rows: |
          date,interval_start_utc
          2017-03-12,2017-03-12 06:00:00
          2017-03-12,2017-03-12 07:00:00
          2017-11-05,2017-11-05 05:00:00
          2017-11-05,2017-11-05 06:00:00
          2017-11-05,2017-11-06 04:00:00
    expect:
      format: csv
      rows: |
        day,hour_ending,dst
        2017-03-12,2,false
        2017-03-12,4,true
        2017-11-05,2,true
        2017-11-05,2,false
        2017-11-05,24,false
