unit_tests:
  - name: each_line_takes_the_first_status_that_fits
    description: >
      1 has no statement, 2 lacks days, 3 was transferred. 4 is restated. 5 is not its statements' sum, 6 not our figure,
      7 has a finding, and 2001 is a credit that is short. 8 and 9 are ours. 10 is two cents from its four amounts and 11
      three. In 12 our inputs cover some days, in 13 PJM's rows do, and in 14 our figure decides, since the sum cannot.
      15 has a rule that does not fit, and 16 wrong arithmetic. 17 was refunded in full, and 18 by a tenth.
    model: bill_line_checks
    given:
      - input: ref('bill_line_support')
        format: sql
        rows: |
          select
              1 as bill_id, 1 as customer_id, 'A' as customer_code, date '2024-04-01' as month, false as is_preliminary,
              'monthly' as kind, date '2024-04-30' as last_day, null::decimal(22, 2) as restated_by, null::integer as restated_amounts,
              line_item, 'Name' as name, null::date as source_month, 100.00 as billed, supported, 4 as amounts,
              false as is_change, case when line_item in (1, 2, 13, 14) then ['R'] else [] end as downloads,
              line_item in (4, 10) as is_later, false as is_reading, null::decimal(22, 2) as expected_adjustment,
              null::varchar as doubt, case when line_item = 3 then 'Transferred.' end as bill_doubt
          from (
              values (1, null), (2, 60.00), (3, 60.00), (4, 90.00), (5, 90.00), (6, 100.00), (7, 100.00), (8, 100.00),
              (9, 100.00), (10, 99.98), (11, 99.97), (12, 100.00), (13, 60.00), (14, 60.00),
              (15, 100.00), (16, 100.00), (17, 90.00), (18, 90.00), (2001, 130.00)
          ) as lines (line_item, supported)
      - input: ref('bill_line_figures')
        format: csv
        rows: |
          customer_id,month,line_item,ours,amounts,slack,is_repriced,has_every_day,findings,excess
          1,2024-04-01,3,60.00,1,0,false,true,0,0
          1,2024-04-01,4,90.00,1,0,true,false,0,0
          1,2024-04-01,6,75.00,1,0,false,true,0,0
          1,2024-04-01,7,,0,0,false,false,2,0
          1,2024-04-01,16,,0,0,false,false,1,7.00
          1,2024-04-01,8,100.00,1,0,false,false,0,0
          1,2024-04-01,9,99.99,1,0,true,false,0,0
          1,2024-04-01,12,40.00,1,0,false,false,0,0
          1,2024-04-01,13,60.00,1,0,true,false,0,0
          1,2024-04-01,14,100.00,1,0,false,true,0,0
      - {input: ref('bill_line_days'), rows: []}
      - {input: ref('gap_hours'), rows: []}
      - input: ref('bill_line_arithmetic')
        rows: [{customer_id: 1, month: 2024-04-01, line_item: 15, misfits: It does not fit.}]
      - input: ref('bill_line_adjustments')
        rows:
          - {customer_id: 1, month: 2024-04-01, line_item: 17, adjusted: "-10.00", adjusted_as_ours: "-10.00"}
          - {customer_id: 1, month: 2024-04-01, line_item: 18, adjusted: "-1.00", adjusted_as_ours: "-1.00"}
    expect:
      format: csv
      rows: |
        line_item,ours,overbilled,status
        1,,,unchecked
        2,,,unchecked
        3,,,unchecked
        4,90.00,10.00,restated
        5,,10.00,differs
        6,75.00,25.00,differs
        7,,0.00,differs
        8,100.00,0.00,recalculated
        9,99.99,0.01,repriced
        10,,0.02,supported
        11,,0.03,differs
        12,,0.00,supported
        13,,,unchecked
        14,100.00,0.00,recalculated
        15,,,doubtful
        16,,7.00,differs
        17,,0.00,settled
        18,,9.00,differs
        2001,,30.00,differs
