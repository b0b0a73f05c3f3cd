models:
  - name: network_transmission_service_summary
    description: NITSCr under the column names of eSchedules, the system before MSRS.
    data_tests:
      - unique_key: {arguments: {key: [org_id, day, zone]}}

  - name: congestion_summary
    description: CongCh under the column names of eSchedules. The two hour labels had no name there.
    data_tests:
      - unique_key: {arguments: {key: [org_id, ept_hour_ending]}}
      - unique_key: {arguments: {key: [org_id, day, hour_ending, dst]}}
    columns:
      - {name: day, description: The operating day.}
      - {name: hour_ending, description: "1 to 24. Spring has no 3, and autumn has 2 twice."}
      - {name: dst, description: "Whether the hour starts in daylight saving time, which tells autumn's two apart."}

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
