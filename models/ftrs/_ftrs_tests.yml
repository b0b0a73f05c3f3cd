anchors:
  - &hours
    input: ref('ftr_class_hours')
    format: csv
    rows: |
      date,hour_start,class_type
      2024-05-01,2024-05-01 10:00:00,24H
      2024-05-01,2024-05-01 10:00:00,OffPeak
      2024-05-01,2024-05-01 11:00:00,24H
      2024-05-01,2024-05-01 11:00:00,OnPeak

unit_tests:
  - name: ftr_earns_the_spread_in_the_hours_of_its_class_and_an_option_never_a_negative_one
    description: The spread from 1 to 2 is 10.03, then -2. A sold option pays it. Node 3 has only an RT price.
    model: ftr_target_allocations
    given:
      - {input: ref('stg_accounts'), rows: [{customer_id: 1, customer_code: Acme}]}
      - {input: ref('month_versions'), rows: []}
      - *hours
      - input: ref('stg_ftrs')
        format: csv
        rows: |
          customer_id,date,ftr_id,source_pnode_id,sink_pnode_id,mw,class_type,hedge_type
          1,2024-05-01,plain,1,2,1.500,24H,obligation
          1,2024-05-01,sold,1,2,-1.500,24H,option
          1,2024-05-01,unpriced,1,3,1.000,OnPeak,option
          1,2024-05-01,idle,1,3,0.000,OffPeak,obligation
      - input: ref('prices')
        format: csv
        rows: |
          market,date,interval_start_utc,pnode_id,congestion_price
          DA,2024-05-01,2024-05-01 10:00:00,1,-0.030000
          DA,2024-05-01,2024-05-01 10:00:00,2,10.000000
          DA,2024-05-01,2024-05-01 11:00:00,1,5.000000
          DA,2024-05-01,2024-05-01 11:00:00,2,3.000000
          RT,2024-05-01,2024-05-01 11:00:00,3,9.000000
    expect:
      format: csv
      rows: |
        ftr_id,interval_start_utc,target_allocation
        plain,2024-05-01 10:00:00,15.05
        plain,2024-05-01 11:00:00,-3.00
        sold,2024-05-01 10:00:00,-15.05
        sold,2024-05-01 11:00:00,0.00
        unpriced,2024-05-01 11:00:00,
        idle,2024-05-01 10:00:00,0.00

  - name: hour_target_is_0_outside_the_classes_and_empty_at_a_zone_or_without_a_price
    model: ftr_hour_targets
    given:
      - *hours
      - input: ref('stg_ftrs')
        rows:
          - {customer_id: 1, date: 2024-05-01}
          - {customer_id: 2, date: 2024-05-01}
          - {customer_id: 3, date: 2024-05-01}
      - {input: ref('ftrs_at_zones'), rows: [{customer_id: 2, date: 2024-05-01, class_type: OnPeak}]}
      - input: ref('ftr_target_allocations')
        format: csv
        rows: |
          customer_id,date,interval_start_utc,target_allocation
          1,2024-05-01,2024-05-01 11:00:00,1.25
          1,2024-05-01,2024-05-01 11:00:00,2.00
          2,2024-05-01,2024-05-01 10:00:00,7.00
          2,2024-05-01,2024-05-01 11:00:00,7.00
          3,2024-05-01,2024-05-01 10:00:00,7.00
          3,2024-05-01,2024-05-01 10:00:00,
    expect:
      format: csv
      rows: |
        customer_id,hour_start,target_allocation
        1,2024-05-01 10:00:00,0.00
        1,2024-05-01 11:00:00,3.25
        2,2024-05-01 10:00:00,7.00
        2,2024-05-01 11:00:00,
        3,2024-05-01 10:00:00,
        3,2024-05-01 11:00:00,0.00

  - name: ftr_is_at_a_zone_by_either_end
    model: ftrs_at_zones
    given:
      - {input: ref('nodes'), rows: [{pnode_id: 1, type: ZONE}, {pnode_id: 2, type: HUB}]}
      - input: ref('stg_ftrs')
        format: csv
        rows: |
          ftr_id,source_pnode_id,sink_pnode_id,mw
          from,1,2,1.000
          to,3,1,1.000
          neither,2,3,1.000
          idle,1,2,0.000
    expect:
      rows: [{ftr_id: from, pnode_id: 1}, {ftr_id: to, pnode_id: 1}]
