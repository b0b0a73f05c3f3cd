models:
  - name: network_transmission_service_summary
    description: NITSCr under the column names of eSchedules, the system before MSRS.
    data_tests:
      - unique_key: {arguments: {key: [org_id, day, zone]}}

  - name: congestion_summary
    description: CongCh under the column names of eSchedules. The two hour columns had no name there.
    data_tests:
      - unique_key: {arguments: {key: [org_id, ept_hour_ending]}}
